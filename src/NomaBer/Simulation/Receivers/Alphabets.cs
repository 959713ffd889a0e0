namespace NomaBer;

/// <summary>Gives slicers the constellations of their users.</summary>
internal sealed class Alphabets(ScaledLink link)
{
    private readonly SmallTable masks = new(
        link.Model.Users.Select(user => (user.Modulation.Levels - 1) | ((user.Modulation.QuadratureLevels - 1) << 8))
    );
    private readonly SmallTable topsRe = new(link.Model.Users.Select(user => user.Modulation.Levels - 1.0));
    private readonly SmallTable topsIm = new(link.Model.Users.Select(user => user.Modulation.QuadratureLevels - 1.0));

    /// <summary>Whether a position's constellation changes from trial to trial.</summary>
    public bool Vary { get; } = link.Sorted && link.Model.Users.DistinctBy(user => user.Modulation).Count() > 1;

    /// <summary>One slicer for each user. Where all constellations are alike, they share their rows.</summary>
    public Slicer[] CreateSlicers(RowPool pool)
    {
        var slicers = new Slicer[link.Users];
        bool natural = link.Model.NaturalLabels;
        int mirror = natural ? 0 : 15,
            mostErrors = link.Metric == Metric.Ser ? 1 : byte.MaxValue;
        var table = Lanes.Create(Enumerable.Range(0, Bytes.Count).Select(level => (byte)GrayCode.BitErrors(0, level % 16, natural)).ToArray());
        for (int user = 0; user < slicers.Length; user++)
        {
            bool alike = user > 0 && !Vary && link.Model.Users[user].Modulation == link.Model.Users[0].Modulation;
            var slicer = slicers[user] = alike
                ? new(pool.Take(), slicers[0].Masks, slicers[0].TopsRe, slicers[0].TopsIm, table, mirror, mostErrors)
                : new(pool.Take(), pool.Take(), pool.Take(), pool.Take(), table, mirror, mostErrors);
            masks.Fill(user, slicer.Masks);
            topsRe.Fill(user, slicer.TopsRe);
            topsIm.Fill(user, slicer.TopsIm);
        }

        return slicers;
    }

    /// <summary>Gives each trial of a slicer the constellation of the user named there.</summary>
    public void Assign(Slicer slicer, Row users)
    {
        masks.LookUp(users, slicer.Masks);
        topsRe.LookUp(users, slicer.TopsRe);
        topsIm.LookUp(users, slicer.TopsIm);
    }
}
