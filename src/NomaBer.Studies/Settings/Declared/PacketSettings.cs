namespace NomaBer.Studies;

/// <summary>The settings that describe packets and their code.</summary>
internal static class PacketSettings
{
    private const string EverySymbol = "symbol";
    private const string Standard = "standard";

    public static UserSetting<int> Payloads { get; } =
        new(
            "payload",
            Shapes.Whole(1, Limits.Payload, "a payload in bits"),
            "For packets: the bits of data in each, for each user or one for all.",
            (plan, payloads) => plan.WithEach(payloads, (user, bits) => user with { Payload = bits })
        )
        {
            Metrics = MethodOptions.OfPackets,
            Required = "the bits of data in a packet, for each user or one for all, such as 160",
            Example = "40,56",
            AxisLabel = "Payload (bits)",
            FormLabel = "Payload (bits)",
            Described = Described,
        };

    public static IReadOnlyList<Setting> All { get; } =
    [
        Payloads,
        new Setting<int>("block-length", Shapes.Whole(1, CodeBlock.MostSymbols, "a block length"), "The symbols of a packet, which all users share.")
        {
            Change = (plan, symbols) => With(plan, packets => packets with { BlockLength = symbols }),
            Metrics = MethodOptions.OfPackets,
            Required = "the symbols of a packet, such as 216",
            Example = "120",
            AxisLabel = "Block length (symbols)",
            Symbol = "n",
            FormLabel = "Block length (symbols)",
            Stated = ("Block length", plan => $"{plan.Link.Packets!.BlockLength} symbols"),
        },
        new Setting<PacketCode>(
            "code",
            Shapes.OneOf<PacketCode>() with { InPrint = name => name == Names.Of(PacketCode.Ldpc) ? "5G LDPC" : "Normal approximation" },
            "The LDPC code of 5G, or the normal approximation, which needs no modulation."
        )
        {
            Change = (plan, code) => With(plan, packets => packets with { Code = code }),
            Metrics = MethodOptions.OfPackets,
            Default = "ldpc",
            Example = "ideal",
            AxisLabel = "Code",
            FormLabel = "Code",
            Menu = [new("ideal", "Ideal (approximation)", "the normal approximation")],
            Stated = ("Code", plan => $"{(plan.Link.Packets!.IsCoded ? "ldpc" : "ideal (the normal approximation: a model, not a bound)")}"),
        },
        new Setting<int>(
            "fades",
            new("N|symbol", ParseFades, count => count == 0 ? EverySymbol : count),
            "The independent fades in a packet, or one for each symbol."
        )
        {
            Change = (plan, count) => With(plan, packets => packets with { Fades = count == 0 ? null : count }),
            IdleOn = (link, _) => link is not Uplink { Users.Count: > 1, TakesTurns: false } && link.Channels.All(law => law.Fading is NoFading)
                ? "channels that do not fade"
                : null,
            Metrics = MethodOptions.OfPackets,
            Default = "1",
            Example = "3",
            AxisLabel = "Fades",
            FormLabel = "Fades (count, or symbol)",
            Stated = ("Fades", plan => $"{plan.Link.Packets!.Fades as object ?? "one for each symbol"}"),
        },
        new Setting<LdpcAlgorithm>("decoder", Shapes.OneOf<LdpcAlgorithm>() with { InPrint = Text.Capitalised }, "The LDPC decoder: flooding belief propagation, or layered offset min-sum.")
        {
            Change = (plan, decoder) => With(plan, packets => packets with { Decoder = decoder }),
            IdleOn = WhereIdeal,
            Metrics = MethodOptions.OfPackets,
            Default = "sum-product",
            Example = "min-sum",
            AxisLabel = "Decoder",
            FormLabel = "Decoder",
            Stated = ("Decoder", plan => plan.Link.Packets is { IsCoded: true } packets ? (FormattableString)$"{Names.Of(packets.Decoder)}" : null),
        },
        new Setting<int>("iterations", Shapes.Whole(1, LdpcDecoder.MostIterations, "a number of iterations"), "The most iterations of that decoder, from 1 to 200.")
        {
            Change = (plan, count) => With(plan, packets => packets with { Iterations = count }),
            IdleOn = WhereIdeal,
            Metrics = MethodOptions.OfPackets,
            Default = "20",
            Example = "3",
            AxisLabel = "Iterations",
            FormLabel = "Iterations (at most)",
            Stated = ("Iterations", plan => plan.Link.Packets is { IsCoded: true } packets ? (FormattableString)$"{packets.Iterations}" : null),
        },
        new Setting<string>("crc", Shapes.OneOf(Standard, "none"), "Whether the LDPC code carries the standard's CRC beside the payload.")
        {
            Change = (plan, name) => With(plan, packets => packets with { HasCrc = name == Standard }),
            IdleOn = WhereIdeal,
            Metrics = MethodOptions.OfPackets,
            Default = Standard,
            Example = "none",
            AxisLabel = "CRC",
            FormLabel = "CRC",
            Stated = ("CRC", plan => plan.Link.Packets is { IsCoded: true } packets ? (FormattableString)$"{(packets.HasCrc ? Standard : "none")}" : null),
        },
    ];

    public static string? WhereIdeal(Link link, ErrorRateMethod _) => link.Packets is { IsCoded: false } ? "the code ideal" : null;

    /// <summary>A length that is only swept comes last, and the longest stands in until then.</summary>
    private static StudyPlan With(StudyPlan plan, Func<Packets, Packets> change) =>
        plan.With(link => link with { Packets = change(link.Packets ?? new(CodeBlock.MostSymbols)) });

    /// <summary>0 stands for a fade in each symbol.</summary>
    private static int ParseFades(string text) =>
        Names.Match(EverySymbol, text) ? 0 : Shapes.Whole(1, CodeBlock.MostSymbols, "a number of fades").Parse(text);

    private static string Described(IEnumerable<StudyPlan> plans, int user)
    {
        var links = plans.Select(plan => plan.Link).ToList();
        CodeBlock Block(Link link) =>
            link.TakesTurns
                ? link.Packets!.InTurn(link.Users.Count).BlockOf(plans.First().Quantity.InTurn(link.Users[user], link))
                : link.Packets!.BlockOf(link.Users[user]);
        var blocks = links.Where(link => link.Packets!.IsCoded).Select(Block).Distinct().ToList();
        string Span(Func<CodeBlock, double> part) => Numbers.Span(blocks.Select(part), value => Invariant($"{value:0.###}"));
        string payload = $"{Numbers.Span(links.Select(link => (double)link.Users[user].Payload!.Value), Numbers.Format)} bits";
        return blocks.Count == 0 ? payload
            : $"{payload} (code rate {Span(block => block.Rate)}, base graph {Span(block => block.Graph)}, lifting size {Span(block => block.Lifting)})";
    }
}
