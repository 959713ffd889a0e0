namespace NomaBer.Studies;

/// <summary>How the channels are ordered: position probabilities, ordered densities and their fits.</summary>
internal static class ChannelAnswers
{
    public static IReadOnlyList<SettingKey> Keys { get; } =
    [
        new("density", "magnitude|real", "The densities of |h| or Re h given the position, for two Rayleigh users: exact, and the paper's."),
        new("at", "RANGE", "Where to evaluate the densities. [all of their width]"),
        new("fit", null, "Fit Gaussian mixtures to samples of Re h, as the paper does."),
        new("terms", "1|3", "Terms in each fit. [3 for the first position, 1 for the second]"),
        new("samples", "N", "Samples for each fit. [2e6]"),
    ];

    public static Answer For(SettingSet given, CancellationToken cancellation)
    {
        var settings = given.With("modulation", "bpsk");
        var orders = UplinkSettings.ReadOrders(settings);
        bool byPower = orders is [DecodingOrder.ReceivedPower];
        var uplink = UplinkSettings.Read(settings, UplinkSettings.ReadUsers(settings), needsPowers: byPower);
        bool fits = settings.Read("fit", Names.ParseSwitch, false);
        string? density = settings.Read<string?>("density", text => Names.Choose(text, ["magnitude", "real"], name => name), null);
        void Refuse(bool unless, string why, params string[] keys)
        {
            if (!unless && keys.FirstOrDefault(settings.Has) is { } key)
            {
                throw settings.Error(key, why);
            }
        }

        Refuse(orders.Length == 1, "channels takes one order; give one", "order");
        Refuse(byPower, "powers change the ranking only with --order received-power; leave them out", UplinkSettings.PowerKeys);
        Refuse(!fits, "it cannot be given together with --fit; keep one of them", "density");
        Refuse(density is not null, "it has a meaning only with --density; add that, or leave it out", "at");
        Refuse(fits || density == "real", "it has a meaning only with --fit or --density real; add one, or leave it out", "terms", "samples", "seed");
        if (!fits && density is null)
        {
            return Positions(given, uplink);
        }

        Refuse(
            uplink is { Users.Count: 2, Antennas: 1, Order: DecodingOrder.Dynamic } && uplink.Users.All(user => user.Fading == Fading.Rayleigh),
            "it covers two Rayleigh users, one antenna and the dynamic order; leave it out to get position probabilities, which cover everything",
            "density",
            "fit"
        );
        var fitter = new Fitter(
            settings.Read<int?>("terms", text => Names.Choose(text, [1, 3], terms => Invariant($"{terms}")), null),
            settings.Read("samples", text => Numbers.ParseWhole(text, 1000, 1_000_000_000, "a number of samples"), OrderedChannel.DefaultSamples),
            settings.Read("seed", Numbers.ParseWhole, 1),
            cancellation
        );
        var channels = ChannelsOf(uplink.Users[0].Gain, uplink.Users[1].Gain);
        return fits ? Fits(given, channels, fitter) : Densities(given, channels, density == "real" ? fitter : null);
    }

    /// <summary>The four ordered channels of two users, who are counted from 1.</summary>
    public static List<(int User, OrderedChannel Channel)> ChannelsOf(Gain first, Gain second) =>
        [(1, new(first, second, 0)), (1, new(first, second, 1)), (2, new(second, first, 0)), (2, new(second, first, 1))];

    private static string Name(int user, OrderedChannel channel) => Invariant($"User {user} {(channel.Position == 0 ? "first" : "second")}");

    private static Answer Positions(SettingSet settings, Uplink uplink)
    {
        var order = new OrderStatistics(uplink);
        var all = Enumerable.Range(0, uplink.Users.Count);
        Trace Trace(int user) =>
            new(Invariant($"User {user + 1}"), user)
            {
                Line = [.. all.Select(position => (position + 1.0, order.PositionProbability(user, position)))],
                Marks = [.. all.Select(position => new Mark(position + 1, order.PositionProbability(user, position)))],
                Dash = user,
                Marker = user,
            };
        return Answer.Of(
            settings,
            [$"The probability of each decoding position under the {Conventions.Of(uplink.Order)}.", "By quadrature, to 1e-8 relative."],
            ["user", "position", "probability"],
            from user in all
            from position in all
            select (object?[])[user + 1, position + 1, order.PositionProbability(user, position)]
        ) with
        {
            Draw = () => new("Position", "Probability", [.. all.Select(Trace)]) { IsLogarithmic = false },
        };
    }

    private static Answer Densities(SettingSet settings, List<(int User, OrderedChannel Channel)> channels, Fitter? fitter)
    {
        double reach = 3 * Math.Sqrt(channels[0].Channel.MeanPower + channels[2].Channel.MeanPower);
        double[] places = settings.Read(
            "at",
            Numbers.ParseRange,
            [.. Enumerable.Range(0, 201).Select(i => double.Lerp(fitter is null ? 0 : -reach, reach, i / 200.0))]
        );
        var curves = channels
            .Select(entry => (entry.User, entry.Channel, Fit: fitter?.Fit(entry.Channel)))
            .Select(entry =>
                (
                    entry.User,
                    entry.Channel,
                    entry.Fit,
                    Points: places
                        .Select(x =>
                            (
                                X: x,
                                Exact: entry.Fit is null ? entry.Channel.MagnitudeDensity(x) : entry.Channel.RealPart.Density(x),
                                Paper: entry.Fit?.Mixture.Density(x) ?? entry.Channel.PrintedMagnitudeDensity(x)
                            )
                        )
                        .ToList()
                )
            )
            .ToList();
        string variable = fitter is null ? "|h|" : "Re h";
        return Answer.Of(
            settings,
            [
                $"The density of {variable} given the position. exact is a closed form; paper is {fitter?.ToString() ?? "the form as printed, an approximation"}.",
            ],
            ["user", "position", "x", "exact", "paper"],
            from curve in curves
            from point in curve.Points
            select (object?[])[curve.User, curve.Channel.Position + 1, point.X, point.Exact, point.Paper]
        ) with
        {
            Draw = () =>
                new(
                    variable,
                    "Density",
                    [
                        .. curves.SelectMany(
                            (curve, index) =>
                                (Trace[])
                                    [
                                        new($"{Name(curve.User, curve.Channel)}: exact", index)
                                        {
                                            Line = [.. curve.Points.Select(point => (point.X, point.Exact)).Order()],
                                            Dash = 2 * index,
                                        },
                                        new($"{Name(curve.User, curve.Channel)}: paper", index)
                                        {
                                            Line = [.. curve.Points.Select(point => (point.X, point.Paper)).Order()],
                                            Dash = (2 * index) + 1,
                                        },
                                    ]
                        ),
                    ]
                )
                {
                    IsLogarithmic = false,
                },
            Warnings = [.. curves.Where(curve => curve.Fit?.Converged == false).Select(curve => Unsettled(curve.User, curve.Channel))],
        };
    }

    private static Answer Fits(SettingSet settings, List<(int User, OrderedChannel Channel)> channels, Fitter fitter)
    {
        var fits = channels.Select(entry => (entry.User, entry.Channel, Fit: fitter.Fit(entry.Channel))).ToList();
        return Answer.Of(
            settings,
            [$"The density of Re h given the position, as Σ a·exp(−(x−b)²/c²): {fitter}, with 95% bounds."],
            ["user", "position", "term", "a", "b", "c", "a_low", "a_high", "b_low", "b_high", "c_low", "c_high", "status"],
            from entry in fits
            from term in entry.Fit.Mixture.Terms.Index()
            let low = entry.Fit.Low[term.Index]
            let high = entry.Fit.High[term.Index]
            select (object?[])
                [
                    entry.User,
                    entry.Channel.Position + 1,
                    term.Index + 1,
                    term.Item.A,
                    term.Item.B,
                    term.Item.C,
                    low.A,
                    high.A,
                    low.B,
                    high.B,
                    low.C,
                    high.C,
                    entry.Fit.Converged ? "ok" : "not-converged",
                ]
        ) with
        {
            Draw = () =>
                new(
                    "Re h",
                    "Density",
                    [
                        .. fits.Select(
                            (entry, index) =>
                                new Trace($"{Name(entry.User, entry.Channel)}: fit + samples", index)
                                {
                                    Line = [.. entry.Fit.Histogram.Centres.Select(x => (x, entry.Fit.Mixture.Density(x)))],
                                    Marks =
                                    [
                                        .. entry
                                            .Fit.Histogram.Centres.Zip(entry.Fit.Histogram.Densities, (x, y) => new Mark(x, y))
                                            .Where((_, bin) => bin % 4 == index),
                                    ],
                                    Dash = index,
                                    Marker = -1,
                                }
                        ),
                    ]
                )
                {
                    IsLogarithmic = false,
                },
            Warnings = [.. fits.Where(entry => !entry.Fit.Converged).Select(entry => Unsettled(entry.User, entry.Channel))],
        };
    }

    private static string Unsettled(int user, OrderedChannel channel) =>
        $"the fit for {Name(user, channel).ToLowerInvariant()} did not converge; try more --samples, another --seed or --terms 1";

    private sealed record Fitter(int? Terms, int Samples, long Seed, CancellationToken Cancellation)
    {
        public GaussianFit Fit(OrderedChannel channel) => channel.FitRealPart(Terms, Samples, Seed, Cancellation);

        public override string ToString() => Invariant($"a least-squares fit to a histogram of {Samples} samples, seed {Seed}");
    }
}
