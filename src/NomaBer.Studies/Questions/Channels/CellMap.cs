namespace NomaBer.Studies;

/// <summary>A cell from above: the base station, the edges of the rings, and one drop of users.</summary>
internal sealed class CellMap(Place[] places, (double Inside, double Angle, int? User)[] drop)
{
    private const int Corners = 96;
    private const int MostCircles = 16;

    // A trace of more marks than this would be thinned.
    private const int MarksInATrace = 250;

    private static readonly Look Edge = new(Palette.Grey) { Width = Look.Thin, Dashes = Palette.Dashes[1] };
    private static readonly Look Station = new(Palette.Black)
    {
        Width = 0,
        Marker = Palette.Spokes[4],
        Size = 4,
    };
    private static readonly Look Unserved = Look.Dots("999999", 1.3);

    public LegendKey[] Keys =>
        [
            new("Base station", Station),
            .. drop.Any(member => member.User is null) ? [new("Not served", Unserved)] : (LegendKey[])[],
        ];

    public Subplot ToSubplot()
    {
        static Mark At(double radius, double angle) => new(radius * Math.Cos(angle), radius * Math.Sin(angle));
        Mark Spot(int member)
        {
            var (inner, outer) = places[member];
            return At(Math.Sqrt(double.Lerp(inner * inner, outer * outer, drop[member].Inside)), drop[member].Angle);
        }

        var radii = places
            .SelectMany(place => (double[])[place.Inner, place.Outer])
            .Where(radius => radius > 0)
            .Distinct()
            .OrderDescending();
        var members = Enumerable.Range(0, drop.Length).ToLookup(member => drop[member].User is null);
        Trace[] traces =
        [
            .. radii
                .Take(MostCircles)
                .Select(radius => new Trace(Edge)
                {
                    Line = [.. Enumerable.Range(0, Corners + 1).Select(corner => At(radius, Math.Tau * corner / Corners))],
                }),
            .. members[true].Select(Spot).Chunk(MarksInATrace).Select(marks => new Trace(Unserved) { Marks = marks }),
            new(Station) { Marks = [new(0, 0)] },
            .. members[false]
                .Select(member => new Trace(
                    Palette.OfUser(drop[member].User!.Value) with
                    {
                        Width = 0,
                        Size = 3,
                        IsFilled = true,
                    }
                )
                {
                    Marks = [Spot(member)],
                }),
        ];
        double reach = 1.1 * radii.DefaultIfEmpty(1).First();
        return new("One drop", traces) { Axes = (new("x (m)", -reach, reach), new("y (m)", -reach, reach)) };
    }
}
