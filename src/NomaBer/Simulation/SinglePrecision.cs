namespace NomaBer;

/// <summary>The links that the kernels cannot resolve.</summary>
internal static class SinglePrecision
{
    // The least received SNRs. The ranking of the users is lost sooner than their rates, which are then one half.
    private const double LowestDb = -460;
    private const double LowestRankedDb = -340;

    // zf and mmse square the channels and divide by them, which halves the range. The SINRs' ranking ends sooner.
    private const double LowestNullingDb = -150;
    private const double LowestBySinrDb = -50;

    // How far rounding lets them suppress a signal, with 20 dB to spare.
    private const double NulledDb = 120;

    // A packet's stage takes a channel 40 dB below this as lost.
    private const double LowestPacketDb = -80;

    // Outage and rate divide one energy by another.
    private const double LowestSinrDb = -300;

    // A downlink's signal that passes a boundary by less than this share is blurred by rounding.
    private const double LeastMargin = 1e-4;

    /// <summary>The same list, within the range of the received SNRs.</summary>
    public static Coverage WithinRange(this Coverage coverage) =>
        coverage.Within("the range of single precision", problem => FindRangeGap(problem.Scaled, problem.ByPosition));

    /// <summary>The same list, without the downlinks whose signal passes a boundary by less than rounding.</summary>
    public static Coverage Unblurred(this Coverage coverage) =>
        coverage.Within("a downlink not just beside its floor threshold at a high SNR", problem => FindBlur(problem.Scaled));

    /// <summary>
    /// The same list, without the targets that interference alone can just reach. Outage there needs two powers that differ by less
    /// than the noise. Rounding decides that for about one trial in 1e7, or one in 1e15 in double precision.
    /// </summary>
    public static Coverage Unrounded(this Coverage coverage, Func<Problem, bool> inDouble) =>
        coverage.Within("no target that interference just allows at a high SNR", problem =>
            problem.Scaled.Quantity.ReadsTargets ? FindThinOutage(problem.Scaled, inDouble(problem)) : null);

    private static string? FindRangeGap(ScaledLink link, bool byPosition)
    {
        double peakDb = Decibel.FromLinear(link.PeakSnr);
        double leastDb = Decibel.FromLinear(link.LeastSnr);
        double highestDb = Limits.HighestSimulatedDb(link.Model);
        double lowestDb = byPosition && link.Model.Order == DecodingOrder.Sinr ? LowestBySinrDb : link.Nulls ? LowestNullingDb : LowestDb;
        lowestDb = link.Model.Users[0].Input is GaussianInput ? Math.Max(lowestDb, LowestSinrDb + Math.Max(0, peakDb - Decibel.FromLinear(link.Reach))) : lowestDb;
        lowestDb = link.Model.Packets is null ? lowestDb : Math.Max(lowestDb, LowestPacketDb);
        if (peakDb > highestDb + 0.001)
        {
            return Invariant($"a received SNR of {peakDb:0} dB (single precision ends at {highestDb} dB here); lower the powers, gains or SNR");
        }

        // What a combiner leaves of a strong user's distortion by rounding must be lost in the noise, or in the weakest user's own.
        if (link.Nulls && link.Model.Evm > 0 && peakDb > NulledDb + Math.Max(0, leastDb + Decibel.FromLinear(link.Model.Distortion)))
        {
            return Invariant($"an EVM under zf or mmse with received powers {peakDb - leastDb:0} dB apart; bring them closer, or lower the SNR");
        }

        return leastDb < lowestDb || (byPosition && link.Sorted && Decibel.FromLinear(link.Strengths.Min()) < LowestRankedDb)
            ? Invariant($"a received SNR of {leastDb:0} dB, which is lost in single precision; raise the powers, gains or SNR")
            : null;
    }

    private static string? FindThinOutage(ScaledLink link, bool inDouble)
    {
        double highestSnr = inDouble ? 1e12 : 1e5;

        // Outage is rare only where the usual trial has such an SNR, and not just the few beside a base station.
        double snr = link.PeakSnr / link.Reach * link.Strengths.OrderDescending().ElementAtOrDefault(1) / link.Strengths.Max();
        return Math.Min(snr, 1 / link.Leak) > highestSnr && StageLimit.IsAtThreshold(Limiting(link.Model), 1 / highestSnr)
            ? Invariant($"a target that interference just allows, at a received SNR past {Decibel.FromLinear(highestSnr):0} dB; ")
                + "lower the SNR, or move the target a little"
            : null;
    }

    /// <summary>A link with fixed powers and one round, whose interference has the same bounds. A whole inversion evens all channels out.</summary>
    private static Link Limiting(Link link)
    {
        var plain = link with { PowerRule = PowerRule.Fixed, Receiver = link.Receiver == Receiver.IterativeSic ? Receiver.Sic : link.Receiver };
        return link.PowerRule.Exponent < 1 ? plain
            : plain.WithChannels((law, _) => new(Gain.FromDb(0), link.PowerRule.Follows == PowerRule.Source.Channel ? Fading.Awgn : law.Fading));
    }

    private static string? FindBlur(ScaledLink link) =>
        link is { Model: Downlink { PowerRule.IsFixed: true, Evm: 0 }, IsJoint: false } && IsBlurred(link)
            ? Invariant($"powers within 0.001 dB of the floor threshold at a received SNR of {Decibel.FromLinear(link.PeakSnr):0} dB; ")
                + "move the power ratio, or lower the SNR"
            : null;

    /// <summary>Whether the noise is so weak that it tells a signal just beside a boundary from one on it, where rounding does not.</summary>
    private static bool IsBlurred(ScaledLink link)
    {
        double snr = Math.Min(link.PeakSnr, 1 / link.Leak);
        return snr > DownlinkSignal.FaintNoiseSnr
            && FloorCondition.DistanceToThreshold(link.Model, link.Unit, byPosition: true) is < LeastMargin and var margin
            && margin * Math.Sqrt(snr) > 0.01;
    }
}
