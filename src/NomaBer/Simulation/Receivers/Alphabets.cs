namespace NomaBer;

/// <summary>Gives slicers the constellations of their users.</summary>
internal sealed class Alphabets
{
    private readonly ScaledLink link;
    private readonly Modulation[] modulations;
    private readonly SmallTable masks;
    private readonly SmallTable topsRe;
    private readonly SmallTable topsIm;

    public Alphabets(ScaledLink link)
    {
        this.link = link;
        modulations = [.. link.Model.Users.Select(user => user.Modulation)];
        masks = new(modulations.Select(own => own.Listed is null ? Symbol.WordOf(own.Levels - 1, own.QuadratureLevels - 1) : own.Size - 1));
        topsRe = new(modulations.Select(own => own.Listed is null ? own.Levels - 1.0 : Mark(own)));
        topsIm = new(modulations.Select(own => own.Listed is null ? own.QuadratureLevels - 1.0 : 0));
        Vary = link.Sorted && modulations.Distinct().Count() > 1;
    }

    /// <summary>Whether a position's constellation changes from trial to trial.</summary>
    public bool Vary { get; }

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
            bool alike = user > 0 && !Vary && modulations[user] == modulations[0];
            Slicer slicer = alike
                ? new(pool.Take(), slicers[0].Masks, slicers[0].TopsRe, slicers[0].TopsIm, table, mirror, mostErrors)
                : new(pool.Take(), pool.Take(), pool.Take(), pool.Take(), table, mirror, mostErrors);
            Modulation[] held = Vary ? [.. modulations.Distinct()] : [modulations[user]];
            slicers[user] = slicer with
            {
                Tables = [.. held.Where(own => own.Listed is not null).Select(own => new PointTable(own.Listed!, Mark(own)))],
                IsOneTable = held is [{ Listed: not null }],
            };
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

    /// <summary>What stands for points that are no grid, in place of a top level. No grid's is negative.</summary>
    private float Mark(Modulation listed) => -1 - Array.IndexOf(modulations, listed);
}
