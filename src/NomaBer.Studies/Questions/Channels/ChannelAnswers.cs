namespace NomaBer.Studies;

/// <summary>Works out which question about the channels was asked, and answers the one about positions.</summary>
internal static class ChannelAnswers
{
    private static readonly Setting<string> Density =
        new(
            "density",
            Shapes.OneOf("magnitude", "real"),
            "The densities of |h| or Re h given the position, for two Rayleigh users: exact, and the paper's."
        );

    private static readonly Setting<bool> Fit = new("fit", Shapes.Switch, "Fit Gaussian mixtures to samples of Re h, as the paper does.");

    public static Question Declaration { get; } =
        new(
            "channels",
            "How the channels rank: the probability of each position, the ordered densities or their Gaussian fits; in a cell, the mean SNRs.",
            [
                StudySettings.Direction,
                .. UserSettings.All.Except([UserSettings.Modulations, CellSettings.Rule, DrawSettings.Channel, DrawSettings.Powers]),
                .. CellAnswer.Levels,
                .. BudgetSettings.OfNoise,
                ReceiverSettings.Orders,
                ReceiverSettings.Antennas,
                Density,
                DensityAnswers.Places,
                Fit,
                DensityAnswers.Terms,
                DensityAnswers.Samples,
                MethodOptions.Seed,
                .. FigureSettings.WithTitle,
                RunSettings.Format,
                RunSettings.Output,
                RunSettings.Plot,
            ],
            (settings, caller) => For(settings, caller.Cancellation)
        )
        {
            Examples =
            [
                "--gain-db 20,14,8 --fading rayleigh,rician:3,nakagami:2",
                "--gain-db 20,7.96 --density magnitude --at 0:0.25:25 --plot densities.png",
                "--gain-db 20,7.96 --fit",
                "--distance ring:10:200 --pool 8 --ranks 1,8 --path-loss-exponent 3.5 --shadowing-db 8 --noise-dbm -70 --tx-power-dbm 23 --plot cell.png",
            ],
        };

    private static Answer For(SettingSet given, CancellationToken cancellation)
    {
        var settings = given.With("modulation", "bpsk");
        var plan = StudyPlan.ReadLink(settings, needsPowers: false);
        var orders = plan.Orders;
        bool byPower = orders is [DecodingOrder.ReceivedPower] && !plan.Link.IsCell;
        var link = StudyPlan.ReadLink(settings, needsPowers: byPower).Links(settings)[0];
        FigureSettings.NamesFor(settings, link.Users.Count);
        bool fits = Fit.Read(settings);
        string? density = Density.Read(settings);
        void Refuse(bool unless, string why, params string[] keys)
        {
            if (!unless && keys.FirstOrDefault(settings.Has) is { } key)
            {
                throw settings.Error(key, why);
            }
        }

        string[] powers = [.. UserSettings.OfPowers.Select(setting => setting.Name)];
        if (link.IsCell)
        {
            Refuse(false, "it does not bear on a cell's mean gains; leave it out, or count positions with ber --by-position", [.. powers, "order", "density", "fit", "at", "terms", "samples"]);
            Refuse(link.RanksChannels, "it bears on a cell's mean gains only where a pool is ranked by its channels; leave it out", "fading", "antennas");
            return new CellAnswer(given, StudyPlan.ReadLink(given.With(MethodOptions.Measured.Name, Names.Of(Metric.Rate)), needsPowers: false)).ToAnswer(cancellation);
        }

        string[] levels = [.. CellAnswer.Levels.Concat(BudgetSettings.OfNoise).Select(setting => setting.Name)];
        Refuse(false, "it changes no ranking, and is for users in a cell; leave it out, or give rings, shadowing or ranks", levels);
        Refuse(orders.Length == 1, "channels takes one order; give one", "order");
        Refuse(orders is not [DecodingOrder.Sinr], "no formula gives the positions under sinr; count them with ber --by-position", "order");
        Refuse(byPower, "powers change the ranking only with --order received-power; leave them out", powers);
        Refuse(!fits, "it cannot be given together with --fit; keep one of them", "density");
        Refuse(density is not null, "it has a meaning only with --density; add that, or leave it out", "at");
        Refuse(fits || density == "real", "it has a meaning only with --fit or --density real; add one, or leave it out", "terms", "samples", "seed");
        if (!fits && density is null)
        {
            return Positions(given, link);
        }

        Refuse(
            link is Uplink { Users.Count: 2, Antennas: 1, Order: DecodingOrder.Dynamic } && link.Users.All(user => user.Fading == Fading.Rayleigh),
            "it covers an uplink of two Rayleigh users, one antenna and the dynamic order; leave it out to get position probabilities",
            "density",
            "fit"
        );
        var answers = new DensityAnswers(given, link.Users[0].Gain, link.Users[1].Gain, cancellation);
        return fits ? answers.Fits() : answers.Densities(ofRealPart: density == "real");
    }

    private static Answer Positions(SettingSet settings, Link link)
    {
        var order = new OrderStatistics(link);
        settings.Blame("fading", () => order.PositionProbability(0, 0));
        var all = Enumerable.Range(0, link.Users.Count);
        var chart = new Chart("Probability", isLogarithmic: false, ResultChart.OfPositions(), Factor.OfUsers(), Factor.OfMethods(ResultChart.OfMethod));
        foreach (var (user, position) in all.SelectMany(_ => all, (user, position) => (user, position)))
        {
            chart.Add(new(0, order.PositionProbability(user, position)), position + 1.0, user, "exact");
        }

        var rows = from user in all from position in all select (object?[])[user + 1, position + 1, order.PositionProbability(user, position)];
        var answer = Answer.InColumns(
            [$"The probability of each decoding position under the {Conventions.Of(link)}.", "By quadrature, to 1e-8 relative."],
            new(["user", "position", "probability"], [.. rows]) { Study = StudyRecord.Of(settings) }
        );
        answer.Draw = chart.Draw;
        return answer;
    }
}
