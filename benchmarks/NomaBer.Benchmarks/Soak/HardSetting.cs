namespace NomaBer.Benchmarks;

/// <summary>A link at one noise level, and what is asked about it.</summary>
internal sealed record HardSetting(Link Link, Noise Noise, Metric Metric, bool ByPosition)
{
    /// <summary>The options of <c>nomaber ber</c> that give this setting.</summary>
    public override string ToString()
    {
        static string List<T>(IEnumerable<T> items) => string.Join(',', items.Select(item => FormattableString.Invariant($"{item}")));
        static string Word<T>(T value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");
        string targets = Link.Users[0].TargetRate is null ? "" : $"--target-rate {List(Link.Users.Select(user => user.TargetRate))} ";
        string sent = Quantity.Of(Metric).HasEbN0
            ? FormattableString.Invariant($"--modulation {List(Link.Users.Select(user => user.Modulation.Name))}")
            : FormattableString.Invariant($"--sic-residual {Link.SicResidual}");
        sent = FormattableString.Invariant($"{targets}{sent} --{(Noise.Unit == SnrUnit.EbN0 ? "ebn0" : "esn0")} {Noise.Db}");

        if (Link.Packets is { } packets)
        {
            sent += FormattableString.Invariant($" --payload {List(Link.Users.Select(user => user.Payload))} --block-length {packets.BlockLength} ")
                + FormattableString.Invariant($"--code {Word(packets.Code)} --fades {packets.FadeCount} --decoder {Word(packets.Decoder)} ")
                + FormattableString.Invariant($"--iterations {packets.Iterations}{(packets.HasCrc ? "" : " --crc none")}");
        }

        // Each ring's own path loss has no option, so it stands as a remark.
        string rings = Link.Channels.Select(law => law.Gain.Ring).OfType<Ring>().FirstOrDefault() is { Loss: var loss }
            ? $" # {List(Link.Channels.Select(law => law.Gain.Ring is { } ring ? $"ring:{List([ring.Inner, ring.Outer]).Replace(',', ':')}" : "-"))} {loss}"
            : "";
        string ranks = Link.Pool is { } pool ? $" --ranks {List(Link.Users.Select(user => user.Rank))} --pool {List([pool.Size])} --rank-by {Word(pool.By)}" : "";
        string cell = Link.IsCell ? $" --power-rule {Link.PowerRule} --shadowing-db {List(Link.Channels.Select(law => law.Gain.ShadowingDb))}{ranks}{rings}" : "";
        return string.Join(
            ' ',
            $"--link {(Link is Downlink ? "downlink" : "uplink")} --access {Word(Link.Access)} {sent}",
            $"--gain-db {List(Link.Channels.Select(law => Math.Round(law.Gain.Db, 6)))} --power {List(Link.Powers)}",
            $"--fading {List(Link.Channels.Select(law => law.Fading))} --order {Word(Link.Order)} --receiver {Word(Link.Receiver)}",
            FormattableString.Invariant($"--antennas {Link.Antennas} --combiner {Word(Link.Combiner)} --csi-error {Link.CsiError} --evm {Link.Evm}"),
            $"--metric {Word(Metric)}{(ByPosition ? " --by-position" : "")}{cell}"
        );
    }
}
