namespace NomaBer.Studies;

/// <summary>The paper's figures of ordered densities, and its table of fitted coefficients, for σ₁ = 10 and σ₂ = 2.5.</summary>
internal static class ChannelPanels
{
    private const string MagnitudeSection = "Ordered magnitudes",
        RealSection = "Ordered real parts";

    private static readonly Gain Strong = Gain.FromLinear(100),
        Weak = Gain.FromLinear(6.25);

    /// <summary>The fitted coefficients that Zhang et al. print, for users 1 and 2 in the first and second position.</summary>
    public static IReadOnlyList<GaussianMixture> PrintedFits { get; } =
    [
        new(new(0.02045, -2.471, 9.590), new(0.04136, 1.197, 9.747), new(-0.01452, 0.003346, 2.423)),
        new(new GaussianTerm(0.2329, -0.003983, 2.422)),
        new(new(-0.1442, 0.2475, 2.051), new(0.2247, 1.152, 2.416), new(0.1414, -1.746, 2.241)),
        new(new GaussianTerm(0.2326, 0.001333, 2.426)),
    ];

    public static IEnumerable<(string Id, Func<CancellationToken, Panel> Make)> All(long seed)
    {
        var channels = DensityAnswers.ChannelsOf(Strong, Weak);

        // A channel's picture and the table of coefficients show the same fit.
        Dictionary<OrderedChannel, GaussianFit> fits = [];
        GaussianFit Fit(OrderedChannel channel, CancellationToken cancellation) =>
            fits.TryGetValue(channel, out var fit) ? fit : fits[channel] = channel.FitRealPart(seed: seed, cancellationToken: cancellation);
        string Id(string kind, int user, OrderedChannel channel) => Invariant($"{kind}-user{user}-{(channel.Position == 0 ? "first" : "second")}");
        foreach (var (user, channel) in channels)
        {
            string id = Id("magnitude", user, channel);
            yield return (id, cancellation => Magnitude(id, user, channel, seed, cancellation));
        }

        foreach (var (index, (user, channel)) in channels.Index())
        {
            yield return (Id("real", user, channel), cancellation =>
                RealPart(Id("real", user, channel), user, channel, PrintedFits[index], Fit(channel, cancellation), seed)
            );
        }

        yield return (
            "real-coefficients",
            cancellation => Coefficients(channels, [.. channels.Select(entry => Fit(entry.Channel, cancellation))], seed)
        );
    }

    private static string Command(string options, long seed = 1) =>
        $"nomaber channels --gain-db 20,7.9588 {options}{(seed == 1 ? "" : Invariant($" --seed {seed}"))}";

    private static Panel Magnitude(string id, int user, OrderedChannel channel, long seed, CancellationToken cancellation)
    {
        var histogram = channel.Sample(realPart: false, OrderedChannel.DefaultSamples, seed, cancellation);
        List<(string Column, string Label, Func<double, double> Density)> lines =
        [
            ("exact", "exact", channel.MagnitudeDensity),
            ("paper", "paper, as printed", channel.PrintedMagnitudeDensity),
        ];
        if ((user == 1) == (channel.Position == 1))
        {
            lines.Add(("paper_substituted", "paper, with its appendix B", new OrderedChannel(Weak, Weak, channel.Position).PrintedMagnitudeDensity));
        }

        return Densities(id, MagnitudeSection, "|h|", user, channel, histogram, lines) with
        {
            Commands = [Command("--density magnitude")],
        };
    }

    private static Panel RealPart(string id, int user, OrderedChannel channel, GaussianMixture printed, GaussianFit fit, long seed) =>
        Densities(
            id,
            RealSection,
            "Re h",
            user,
            channel,
            fit.Histogram,
            [
                ("exact", "exact", channel.RealPart.Density),
                ("fit", fit.Converged ? "our fit" : "our fit (not converged)", fit.Mixture.Density),
                ("paper", "the paper's fit", printed.Density),
            ]
        ) with
        {
            Commands = [Command("--density real", seed)],
        };

    private static Panel Densities(
        string id,
        string section,
        string variable,
        int user,
        OrderedChannel channel,
        DensityHistogram histogram,
        List<(string Column, string Label, Func<double, double> Density)> lines
    )
    {
        var bins = histogram.Centres.Zip(histogram.Densities).ToList();
        var dots = Look.Dots(Palette.Black, 0.8);
        Look Styled(int index) => new(Palette.Colours.At(index)) { Dashes = Palette.Dashes.At(index) };
        Trace[] traces =
        [
            .. lines.Select((line, index) => new Trace(Styled(index)) { Line = [.. bins.Select(bin => new Mark(bin.First, line.Density(bin.First)))] }),
            new(dots) { Marks = [.. bins.Where((_, bin) => bin % 3 == 0).Select(bin => new Mark(bin.First, bin.Second))] },
        ];
        LegendKey[] keys = [new("Samples", dots), .. lines.Select((line, index) => new LegendKey(Text.Capitalised(line.Label), Styled(index)))];
        var up = FigureAxis.FromZero("Density", traces.SelectMany(trace => trace.Line.Concat(trace.Marks)).Select(mark => mark.Y));
        return new(
            id,
            section,
            Invariant($"The density of {variable} for user {user}, given that it is {(channel.Position == 0 ? "first" : "second")}."),
            new(
                ["x", "samples", .. lines.Select(line => line.Column)],
                bins.Select(bin => (object?[])[bin.First, bin.Second, .. lines.Select(line => (object)line.Density(bin.First))])
            ),
            new(FigureAxis.Across(variable, [.. histogram.Centres]), up, [new(null, traces)], [keys])
        );
    }

    private static Panel Coefficients(List<(int User, OrderedChannel Channel)> channels, GaussianFit[] fits, long seed)
    {
        var rows = channels.SelectMany(
            (entry, index) =>
            {
                var fit = fits[index];
                double[] places = fit.Histogram.Centres;
                double Gap(GaussianMixture mixture) =>
                    100
                    * places.Max(x => Math.Abs(mixture.Density(x) - entry.Channel.RealPart.Density(x)))
                    / places.Max(entry.Channel.RealPart.Density);
                (string Source, GaussianMixture Mixture)[] mixtures =
                [
                    ("exact", entry.Channel.RealPart),
                    ("paper", PrintedFits[index]),
                    ("fit", fit.Mixture),
                ];
                return from source in mixtures
                       from term in source.Mixture.Terms.Index()
                       let high = source.Source == "fit" ? fit.High[term.Index] : (GaussianTerm?)null
                       select (object?[])
                           [
                               entry.User,
                            entry.Channel.Position + 1,
                            source.Source,
                            term.Index + 1,
                            term.Item.A,
                            term.Item.B,
                            term.Item.C,
                            high?.A - term.Item.A,
                            high?.B - term.Item.B,
                            high?.C - term.Item.C,
                            term.Index == 0 && source.Source != "exact" ? Gap(source.Mixture) : null,
                        ];
            }
        );
        return new(
            "real-coefficients",
            RealSection,
            "The terms of Σ a·exp(−(x−b)²/c²), with the 95% margins of our fit, and each density's largest gap from the exact one in percent of the peak. "
                + "Two terms are exact for a first position, so three fitted ones are not unique, though their sum is.",
            new(["user", "position", "source", "term", "a", "b", "c", "a_margin", "b_margin", "c_margin", "gap_percent"], [.. rows]),
            null
        )
        {
            Commands = [Command("--fit", seed)],
        };
    }
}
