namespace NomaBer.Benchmarks;

/// <summary>A link at one noise level, and what is asked about it.</summary>
internal sealed record HardSetting(Link Link, Noise Noise, Metric Metric, bool ByPosition)
{
    /// <summary>The options of <c>nomaber ber</c> that give this setting.</summary>
    public override string ToString()
    {
        static string List<T>(IEnumerable<T> items) => string.Join(',', items.Select(item => FormattableString.Invariant($"{item}")));
        static string Word<T>(T value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");
        string sent = Quantity.Of(Metric).HasEbN0
            ? FormattableString.Invariant($"--modulation {List(Link.Users.Select(user => user.Modulation.Name))} --ebn0 {Noise.Db}")
            : FormattableString.Invariant($"--target-rate {List(Link.Users.Select(user => user.TargetRate))} --sic-residual {Link.SicResidual} --esn0 {Noise.Db}");
        return string.Join(
            ' ',
            $"--link {(Link is Downlink ? "downlink" : "uplink")} --access {Word(Link.Access)} {sent}",
            $"--gain-db {List(Link.Users.Select(user => Math.Round(user.Gain.Db, 6)))} --power {List(Link.Powers)}",
            $"--fading {List(Link.Users.Select(user => user.Fading))} --order {Word(Link.Order)} --receiver {Word(Link.Receiver)}",
            FormattableString.Invariant($"--antennas {Link.Antennas} --combiner {Word(Link.Combiner)} --csi-error {Link.CsiError}"),
            $"--metric {Word(Metric)}{(ByPosition ? " --by-position" : "")}"
        );
    }
}
