namespace NomaBer.Studies;

/// <summary>The ordered densities of two Rayleigh users, and their Gaussian fits.</summary>
internal sealed class DensityAnswers(SettingSet settings, Gain first, Gain second, CancellationToken cancellation)
{
    private readonly List<(int User, OrderedChannel Channel)> channels = ChannelsOf(first, second);
    private readonly int? terms = Terms.Read(settings);
    private readonly long seed = MethodOptions.Seed.Read(settings);
    private readonly int samples = Samples.Read(settings);

    public static Setting<NumberRange> Places { get; } =
        new("at", Shapes.Range(Measure.Plain), "Where to evaluate the densities.") { Otherwise = "all of their width" };

    public static Setting<int?> Terms { get; } =
        new("terms", Shapes.OneOf<int?>([1, 3], count => Invariant($"{count}")), "Terms in each fit.")
        {
            Otherwise = "3 for the first position, 1 for the second",
        };

    public static Setting<int> Samples { get; } =
        new("samples", Shapes.Whole(1000, 1_000_000_000, "a number of samples"), "Samples for each fit.") { Default = "2e6" };

    private string FitMethod => Invariant($"a least-squares fit to a histogram of {samples} samples, seed {seed}");

    /// <summary>The four ordered channels of two users, who are counted from 1.</summary>
    public static List<(int User, OrderedChannel Channel)> ChannelsOf(Gain first, Gain second) =>
        [(1, new(first, second, 0)), (1, new(first, second, 1)), (2, new(second, first, 0)), (2, new(second, first, 1))];

    public Answer Densities(bool ofRealPart)
    {
        double reach = 3 * Math.Sqrt(channels[0].Channel.MeanPower + channels[2].Channel.MeanPower);
        double[] everywhere = [.. Enumerable.Range(0, 201).Select(i => double.Lerp(ofRealPart ? -reach : 0, reach, i / 200.0))];
        var given = Places.Read(settings);
        double[] places = given?.Values ?? everywhere;
        var cases = Cases(fitted: ofRealPart);
        string variable = ofRealPart ? "Re h" : "|h|";
        string paper = ofRealPart ? FitMethod : "the form as printed, an approximation";
        var rows = cases.SelectMany(of => places.Select(x => (object?[])[of.User, of.Channel.Position + 1, x, of.Exact(x), of.Paper(x)]));
        var answer = ToAnswer(
            cases,
            $"The density of {variable} given the position. exact is a closed form; paper is {paper}.",
            new(["user", "position", "x", "exact", "paper"], [.. rows]),
            Densities(variable, cases, of => places.SelectMany(x => new[] { ("exact", x, of.Exact(x)), ("paper", x, of.Paper(x)) }))
        );
        answer.Warnings = [.. answer.Warnings, .. given?.Doubts ?? []];
        return answer;
    }

    public Answer Fits()
    {
        var cases = Cases(fitted: true);
        var rows = cases.SelectMany(of => of.Fit!.Mixture.Terms.Select((_, index) => TermRow(of, index)));
        return ToAnswer(
            cases,
            $"The density of Re h given the position, as Σ a·exp(−(x−b)²/c²): {FitMethod}, with 95% bounds.",
            new(["user", "position", "term", "a", "b", "c", "a_low", "a_high", "b_low", "b_high", "c_low", "c_high", "status"], [.. rows]),
            Densities("Re h", cases, FitPoints)
        );
    }

    private static object?[] TermRow(Case of, int index)
    {
        var (term, low, high) = (of.Fit!.Mixture.Terms[index], of.Fit.Low[index], of.Fit.High[index]);
        string status = of.Fit.Converged ? "ok" : "not-converged";
        return [of.User, of.Channel.Position + 1, index + 1, term.A, term.B, term.C, low.A, high.A, low.B, high.B, low.C, high.C, status];
    }

    /// <summary>A chart of some methods' densities, each at its own places.</summary>
    private static Chart Densities(string variable, List<Case> cases, Func<Case, IEnumerable<(string Method, double X, double Y)>> points)
    {
        Factor[] factors = [Factor.OfNumbers("x", variable), ResultChart.OfPositions(), Factor.OfUsers(), Factor.OfMethods(ResultChart.OfMethod)];
        var chart = new Chart("Density", isLogarithmic: false, factors);
        cases.ForEach(of => points(of).ToList().ForEach(point => chart.Add(new(0, point.Y), point.X, of.Channel.Position + 1.0, of.User - 1, point.Method)));
        return chart;
    }

    private static IEnumerable<(string, double, double)> FitPoints(Case of)
    {
        const int BinsToAMarker = 6;
        var bins = of.Fit!.Histogram.Centres.Zip(of.Fit.Histogram.Densities).ToList();
        var samples = bins.Where((_, bin) => bin % BinsToAMarker == of.Channel.Position).Select(bin => ("samples", bin.First, bin.Second));
        return bins.Select(bin => ("paper", bin.First, of.Paper(bin.First))).Concat(samples);
    }

    private static List<string> Unsettled(List<Case> cases) =>
        cases
            .FindAll(of => of.Fit?.Converged == false)
            .ConvertAll(of => $"the fit for {of.Name.ToLowerInvariant()} did not converge; try more --samples, another --seed or --terms 1");

    private Answer ToAnswer(List<Case> cases, string heading, DataTable data, Chart chart)
    {
        var answer = Answer.InColumns([heading], data with { Study = StudyRecord.Of(settings) });
        answer.Draw = chart.Draw;
        answer.Warnings = Unsettled(cases);
        return answer;
    }

    private List<Case> Cases(bool fitted) =>
        channels.ConvertAll(entry =>
            new Case(entry.User, entry.Channel, fitted ? entry.Channel.FitRealPart(terms, samples, seed, cancellation) : null)
        );

    /// <summary>One user in one position: its real part where there is a fit, and else its magnitude.</summary>
    private sealed record Case(int User, OrderedChannel Channel, GaussianFit? Fit)
    {
        public string Name => Invariant($"User {User} {(Channel.Position == 0 ? "first" : "second")}");

        public double Exact(double x) => Fit is null ? Channel.MagnitudeDensity(x) : Channel.RealPart.Density(x);

        public double Paper(double x) => Fit is null ? Channel.PrintedMagnitudeDensity(x) : Fit.Mixture.Density(x);
    }
}
