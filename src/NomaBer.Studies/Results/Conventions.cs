namespace NomaBer.Studies;

/// <summary>Says in words what was computed, so that a table can be read on its own.</summary>
internal static class Conventions
{
    /// <summary>The users, powers and receiver. <paramref name="isSwept"/> says which settings have no single value.</summary>
    public static IEnumerable<string> Of(Uplink uplink, SnrUnit unit, Func<string, bool> isSwept)
    {
        string Unless(string name, FormattableString value) => isSwept(name) ? "varied" : Invariant(value);
        foreach (var (index, user) in uplink.Users.Index())
        {
            yield return Invariant(
                $"User {index + 1}: {user.Modulation}, mean gain {Unless(Invariant($"gain-db.{index + 1}"), $"{user.Gain.Db:0.####} dB")}, {user.Fading} fading"
            );
        }

        yield return $"Powers: {Unless(Sweep.PowerRatio, $"{uplink.Powers}")}. Receiver: {Names.Of(uplink.Receiver)}. "
            + $"Antennas: {Unless("antennas", $"{uplink.Antennas}")}. CSI error: {Unless("csi-error", $"{uplink.CsiError}")}.";
        yield return $"{Names.InPrint(unit)} is at the transmitter, before powers and gains, with {Names.InPrint(unit)[..2]} = 1 and noise CN(0, N0). Labels are Gray.";
    }

    public static string Of(DecodingOrder order) =>
        order switch
        {
            DecodingOrder.Dynamic => "dynamic order (largest |h| first; powers belong to positions)",
            DecodingOrder.Fixed => "fixed order (user 1 first; powers belong to users)",
            _ => "received-power order (largest p·|h|² first; powers belong to users)",
        };

    public static string Of(ErrorRateMethod method) =>
        method switch
        {
            ExactMethod => "exact: quadrature; ± bounds its error.",
            SimulationMethod simulation => Invariant(
                $"{method.Name}: seed {simulation.Seed}; ± is the {simulation.Confidence * 100:0.####}% interval, and < its upper end where no error was seen."
            ),
            PaperMethod paper =>
                $"paper: the closed-form approximation of Zhang et al., with {(paper.Mixture == MixtureSource.Fit ? "fitted" : "exact")} mixtures.",
            _ => "asymptote: what the rate tends to at high SNR; an approximation elsewhere.",
        };
}
