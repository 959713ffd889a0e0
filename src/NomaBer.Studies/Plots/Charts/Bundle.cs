namespace NomaBer.Studies;

/// <summary>The curves of one user and one scheme in one panel, by every method.</summary>
internal sealed class Bundle(List<Curve> curves)
{
    // Exact values that differ by less count as equal.
    private const double Equal = 2e-3;

    // The share of an axis that a line's width takes.
    private const double Unseen = 0.005;

    public List<Curve> Curves => curves;

    public Level? Panel => curves[0].Panel;

    public Level User => curves[0].User;

    public Level?[] Scheme => curves[0].Scheme;

    /// <summary>Its user, and then its scheme.</summary>
    public Level?[] Levels => [User, .. Scheme];

    /// <summary>The bundles that coincide with it, and that it is drawn for.</summary>
    public List<Bundle> Twins { get; } = [];

    /// <summary>Whether those only lie within its line, and are not equal to it.</summary>
    public bool IsOnlyNear { get; private set; }

    /// <summary>The curve that carries its look.</summary>
    public Curve Main { get; } = curves.MinBy(curve => curve.Method.Source)!;

    /// <summary>Gathers curves, and folds those that coincide into the first. Different users must be equal for that, as their markers differ.</summary>
    public static List<Bundle> Gather(IEnumerable<Curve> curves, FigureAxis? up)
    {
        List<Bundle> kept = [];
        foreach (
            var bundle in curves
                .GroupBy(curve => Selection.KeyOf([curve.Panel, curve.User, .. curve.Scheme]))
                .Select(group => new Bundle([.. group]))
        )
        {
            var rivals = kept.FindAll(other => up is not null && other.Panel == bundle.Panel);
            var equal = rivals.Find(other =>
                other.Matches(bundle, (one, two) => Math.Abs(one - two) <= Equal * Math.Max(one, two))
            );
            var near = equal
                ?? rivals.Find(other =>
                    other.User == bundle.User && other.Matches(bundle, (one, two) => IsUnseen(one, two, up!))
                );
            near?.IsOnlyNear |= equal is null;
            (near?.Twins ?? kept).Add(bundle);
        }

        return kept;
    }

    /// <summary>Whether another's line would hide most of this one's.</summary>
    public bool LiesUnder(Bundle other, FigureAxis up) =>
        Panel == other.Panel
        && Main.Marks.Count > 1
        && Main.Marks.Zip(other.Main.Marks)
            .Count(pair => pair.First.X == pair.Second.X && IsUnseen(pair.First.Y, pair.Second.Y, up))
            > 0.7 * Main.Marks.Count;

    private static bool IsUnseen(double one, double other, FigureAxis up) =>
        Math.Abs(up.Share(one) - up.Share(other)) <= Unseen;

    /// <summary>Noise alone cannot show that two curves coincide, and beside lines that do it may part them by a few standard errors.</summary>
    private bool Matches(Bundle other, Func<double, double, bool> areClose)
    {
        bool hasLine = Main.Method.Source != Source.Simulation;
        bool Agree(Mark one, Mark two, bool isSimulated) =>
            one.X == two.X
            && one.IsUpperBound == two.IsUpperBound
            && (
                isSimulated && hasLine
                    ? one.IsUpperBound || Math.Abs(one.Y - two.Y) <= one.High - one.Low + two.High - two.Low
                : isSimulated ? one.Y == two.Y
                : areClose(one.Y, two.Y)
            );
        bool IsIn(Curve curve) =>
            other.Curves.Find(each =>
                each.Method.Source == curve.Method.Source && (each.Method == curve.Method || each == other.Main)
            )
                is { } twin
            && twin.Marks.Count == curve.Marks.Count
            && curve
                .Marks.Zip(twin.Marks)
                .All(pair => Agree(pair.First, pair.Second, curve.Method.Source == Source.Simulation));
        return Main.Marks.Count(mark => !mark.IsUpperBound) > 1
            && curves.Count == other.Curves.Count
            && curves.TrueForAll(IsIn);
    }
}
