namespace NomaBer.Studies;

/// <summary>Says in words what was computed, so that a table can be read on its own.</summary>
internal static class Conventions
{
    /// <summary>The users, powers and receiver. <paramref name="isSwept"/> says which settings have no single value.</summary>
    public static IEnumerable<string> Of(Uplink uplink, SnrUnit unit, Func<string, bool> isSwept)
    {
        foreach (var (index, user) in uplink.Users.Index())
        {
            var phrases =
                from setting in StudySettings.OfLink
                select (setting as IUserSetting)?.InWords(user, isSwept(new SweepTarget(setting, index).Name));
            yield return Invariant($"User {index + 1}: {string.Join(", ", phrases.OfType<string>().Prepend(user.Modulation.ToString()))}");
        }

        string? Sentence(Setting setting) =>
            setting.Stated is var (label, value) ? $"{label}: {(isSwept(setting.Name) ? "varied" : Invariant(value(uplink)))}." : null;
        yield return string.Join(' ', StudySettings.OfLink.Select(Sentence).OfType<string>());
        yield return $"{Names.InPrint(unit)} is at the transmitter, before powers and gains, with {Names.InPrint(unit)[..2]} = 1 and noise CN(0, N0). Labels are Gray.";
    }

    public static string Of(DecodingOrder order) => $"{Names.Of(order)} order ({ReceiverSettings.Meaning(order)})";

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
