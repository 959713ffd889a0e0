namespace NomaBer.Studies;

/// <summary>Finds the shift in dB, and the factor, that bring our curve nearest to someone's. Each names the usual causes of its value.</summary>
internal sealed class FreeFits(Comparison ours, Judge judge)
{
    // One number is not fitted to fewer points than this.
    private const int FewestPoints = 3;
    private const int LevelsToFit = 5;
    private const double FurthestDb = 200;

    private readonly Mistake none = ours.Model;
    private readonly List<CurvePoint> measured = [.. ours.Points.Select(gap => gap.Point).Where(point => point.Value > 0)];

    private int Bits => (none.Link.Users[0].Input as Modulation)?.BitsPerSymbol ?? 1;

    /// <summary>The factor: first a usual one that lies near the fitted one, and then that itself.</summary>
    public IEnumerable<Mistake> Factors()
    {
        var gaps = ours.Points.FindAll(gap => gap.Point.Value > 0 && gap.Expected.Value > 0);
        if (gaps.Count < FewestPoints)
        {
            return [];
        }

        double weight = gaps.Sum(gap => Weight(gap.Point));
        double fitted = gaps.Sum(gap => Weight(gap.Point) * Math.Log(gap.Ratio)) / weight;
        var usual = UsualFactors().Select(known => (Math.Log(known.Value), known.Cause));
        return from choice in Snap(fitted, 1 / Math.Sqrt(weight), usual)
               let factor = Math.Exp(choice.Value)
               let named = Fitted("factor", choice.Causes ?? "a constant factor explains it; check what the count is divided by")
               select named.Times(_ => factor, 1) with { Factor = factor };
    }

    /// <summary>The same for the shift. The function says whether a rough one is worth refining.</summary>
    public IEnumerable<Mistake> Shifts(Func<Mistake, bool> isPromising)
    {
        if (measured.Count < FewestPoints || RoughShift() is not { } rough || !isPromising(none.Shifted(rough)))
        {
            return [];
        }

        // One step of Gauss and Newton, on the levels that say most.
        const double StepDb = 0.5;
        var levels = measured.OrderByDescending(Information).Select(point => point.Snr).Distinct().Take(LevelsToFit).ToHashSet();
        var points = measured.FindAll(point => levels.Contains(point.Snr));
        List<double> Logs(double shift) => judge.Compare(none.Shifted(shift), points)!.Points.ConvertAll(gap => Math.Log(gap.Expected.Known));
        var terms = points.Zip(Logs(rough), Logs(rough + StepDb))
            .Select(at => (Weight: Weight(at.First), Gap: Math.Log(at.First.Value) - at.Second, Slope: (at.Third - at.Second) / StepDb)).ToList();
        double curvature = terms.Sum(term => term.Weight * term.Slope * term.Slope);
        double fitted = rough + (terms.Sum(term => term.Weight * term.Slope * term.Gap) / curvature);
        const string Unusual = "a constant factor on the signal or the noise explains it; check the symbols' energy, the channel's mean power and the noise variance";
        return !(Math.Abs(fitted - rough) < 3) ? []
            : Snap(fitted, 1 / Math.Sqrt(curvature), UsualShifts()).Select(choice => Fitted("shift", choice.Causes ?? Unusual).Shifted(choice.Value));
    }

    private static IEnumerable<(double Value, string? Causes)> Snap(double fitted, double error, IEnumerable<(double Value, string Cause)> usual)
    {
        var near = usual.Where(known => Math.Abs(known.Value) > 0.01 && Math.Abs(known.Value - fitted) < (3 * error) + 0.01).OrderBy(known => Math.Abs(known.Value - fitted)).ToList();
        string Causes() => string.Join("; or ", near.Where(known => Math.Abs(known.Value - near[0].Value) < 0.005).Select(known => known.Cause).Distinct());
        return near.Count == 0 ? [(fitted, null)] : [(near[0].Value, $"the usual cause is {Causes()}"), (fitted, null)];
    }

    private Mistake Fitted(string name, string description) => none.Named(name, description) with { Changes = 2, IsFitted = true };

    /// <summary>One over the variance of a point's logarithm.</summary>
    private double Weight(CurvePoint point) =>
        1 / ((Comparison.EventWorth(none, point) / point.Value) + Math.Pow(Comparison.Slack + (point.Rounding / point.Value), 2));

    /// <summary>How sharply a point fixes a shift, by the slope of the curve around it.</summary>
    private double Information(CurvePoint point)
    {
        var own = measured.Where(other => other.Whose == point.Whose).ToList();
        var before = own.Where(other => other.Snr < point.Snr).MaxBy(other => other.Snr) ?? point;
        var after = own.Where(other => other.Snr > point.Snr).MinBy(other => other.Snr) ?? point;
        return before == after ? 0 : Weight(point) * Math.Pow(Math.Log(after.Value / before.Value) / (after.Snr - before.Snr), 2);
    }

    /// <summary>The shift that puts our curve through the most telling point; null for none.</summary>
    private double? RoughShift()
    {
        var anchor = measured.MaxBy(Information)!;
        double Excess(double shift) => Math.Log(none.Quantity.Cost(none.Shifted(shift).At(anchor, judge).Known) / none.Quantity.Cost(anchor.Value));
        var near = (Shift: 0.0, Excess: Excess(0));
        var far = near;
        for (double reach = 3; Math.Sign(far.Excess) == Math.Sign(near.Excess); reach *= 2)
        {
            if (reach > FurthestDb || near.Excess == 0)
            {
                return null;
            }

            double shift = -Math.Sign(near.Excess) * reach;
            (near, far) = (far, (shift, Excess(shift)));
        }

        // Halving comes first, since a curve without fading is far from straight.
        while (Math.Abs(far.Shift - near.Shift) > 1)
        {
            double shift = (near.Shift + far.Shift) / 2;
            var middle = (Shift: shift, Excess: Excess(shift));
            (near, far) = Math.Sign(middle.Excess) == Math.Sign(near.Excess) ? (middle, far) : (near, middle);
        }

        return Elementary.Lerp(near.Shift, far.Shift, near.Excess / (near.Excess - far.Excess));
    }

    /// <summary>Shifts to the right, in dB.</summary>
    private IEnumerable<(double Value, string Cause)> UsualShifts()
    {
        var link = none.Link;
        double energy = none.Noise(0).Unit == SnrUnit.EbN0 ? Bits : 1;
        double gridEnergy = link.Users[0].Input is Modulation { Listed: null } grid ? 4 * grid.Energy : 1;
        (double Ratio, string Cause)[] louder =
        [
            .. ((int[])[2, 4, 8, 10, 16, 32, 64]).Select(samples =>
                (1.0 / samples, Invariant($"{samples} samples or chips a symbol, with the noise set against one of them and not the symbol"))),
            (2, "N0 on each axis of the noise, where N0/2 belongs"),
            (4, "two factors of 2, such as N0 on each axis of the noise together with Es/N0 for Eb/N0"),
            (0.5, "a channel that leaves out 1/√2"),
            (0.25, "two factors of 2, such as a channel that leaves out 1/√2 together with half the noise"),
            (1000, "a signal in dBW against a noise in dBm"),
            (0.001, "a signal in dBm against a noise in dBW"),
            (Math.PI / 4, "a Rayleigh channel scaled to a mean amplitude of 1, not a mean power of 1"),
            (energy / gridEnergy, "a constellation left on the grid ±1, ±3, …, as qammod gives it without 'UnitAveragePower'"),
            (1 / gridEnergy, "a constellation left on the grid ±1, ±3, …, with the noise set for an energy of 1"),
            (1.0 / Bits, "the bits of a symbol counted twice in going from Eb/N0 to the noise"),
            (link.Users.Count, "a power that is shared among the users once more"),
            (link.Antennas, "an SNR that is summed over the antennas"),
        ];
        return louder.Select(known => (Decibel.FromLinear(known.Ratio), known.Cause));
    }

    private IEnumerable<(double Value, string Cause)> UsualFactors()
    {
        int users = none.Link.Users.Count;
        return !none.Quantity.IsProbability
            ?
            [
                (Math.Log(2), "a natural logarithm where log2 belongs"),
                (Math.Log10(2), "log10 where log2 belongs"),
                (0.5, "a factor ½ before the logarithm, as for real signals or two time slots"),
                (users, "a sum over the users, where the mean is named"),
                (1.0 / users, "a mean over the users, or a share of the time for each"),
            ]
            :
            [
                (2, "erfc where ½·erfc belongs"),
                (0.5, "errors counted on one axis, or in half of the trials"),
                (users, "the errors of all users over the count of one"),
                (1.0 / users, "one user's errors over the count of all"),
                (1.0 / Bits, "a rate that is divided by the bits of a symbol once too often"),
                (100, "a rate in percent"),
                (0.01, "a rate that is divided by 100"),
            ];
    }
}
