namespace NomaBer.Studies;

/// <summary>A common way to get a simulator wrong, as the link and noise that such a simulator really runs.</summary>
/// <param name="Name">A short name for programs.</param>
/// <param name="Description">What is wrong.</param>
/// <param name="Link">What is really simulated.</param>
/// <param name="Metric">What is really counted.</param>
/// <param name="Noise">The real noise level at an SNR of the curve.</param>
internal sealed record Mistake(string Name, string Description, Link Link, Metric Metric, Func<double, Noise> Noise)
{
    private const double FactorTwoDb = 3.010299956639812;

    /// <summary>How far it moves the curve to the right, where that is all that it does.</summary>
    public double? ShiftDb { get; init; }

    /// <summary>Whether the columns are in the opposite order.</summary>
    public bool SwapsUsers { get; init; }

    /// <summary>Whether it counts symbols for bits or the reverse, so that a count of errors made from the trials is off.</summary>
    public bool ChangesMetric { get; init; }

    public static Mistake None(Link link, SnrUnit unit, Metric metric) => new("none", "", link, metric, db => NomaBer.Noise.From(db, unit));

    /// <summary>The mistakes that can be made on a study. Building one throws if it leads past the limits.</summary>
    public static IEnumerable<Func<Mistake>> On(Link link, SnrUnit unit, Metric metric)
    {
        var none = None(link, unit, metric);
        var other = unit == SnrUnit.EbN0 ? SnrUnit.EsN0 : SnrUnit.EbN0;
        Mistake Named(string name, string description) => none with { Name = name, Description = description };
        Mistake Noisy(string name, string description, Func<double, double> real) =>
            Named(name, description) with
            {
                Noise = db => NomaBer.Noise.From(real(db), unit),
            };
        Mistake Shifted(string name, string description, double shift) => Noisy(name, description, db => db - shift) with { ShiftDb = shift };
        Link Gains(Link from, double exponent) => from.WithUsers((user, _) => user with { Gain = Gain.FromDb(user.Gain.Db * exponent) });
        Link Powered(double exponent) => link with { Powers = Powers.FromLinear(link.Powers.Select(power => Math.Pow(power, exponent))) };
        int[] bits = [.. link.Users.Select(user => user.Modulation.BitsPerSymbol).Distinct()];

        yield return () => Shifted("noise-doubled", "the noise variance is twice too large, as with N0 on each axis where N0/2 belongs", FactorTwoDb);
        yield return () =>
            Shifted("noise-halved", "the noise variance is half of N0, or the channel's variance is doubled by leaving out 1/√2", -FactorTwoDb);
        yield return () =>
            Named("esn0-for-ebn0", $"the SNR is {Names.InPrint(other)} where the study has {Names.InPrint(unit)}") with
            {
                Noise = db => NomaBer.Noise.From(db, other),
                ShiftDb = bits is [var each] ? Decibel.FromLinear(each) * (unit == SnrUnit.EbN0 ? 1 : -1) : null,
            };
        yield return () =>
            Noisy("variance-for-deviation", "the noise is scaled by its variance N0 where its standard deviation belongs (dB/10 for dB/20)", db =>
                2 * db
            );
        yield return () =>
            Noisy("axis-variance-for-deviation", "each axis of the noise is scaled by its variance N0/2 where its standard deviation belongs", db =>
                (2 * db) + FactorTwoDb
            );
        yield return () => Noisy("deviation-for-variance", "the noise's standard deviation is used as its variance (dB/20 for dB/10)", db => db / 2);
        yield return () =>
            Shifted(
                "snr-at-receiver",
                "the SNR is taken at the receiver, after powers and gains, not at the transmitter",
                Decibel.FromLinear(link.Users.Zip(link.Powers, (user, power) => user.Gain.Linear * power).Sum())
            );
        yield return () =>
            Named("gains-as-amplitudes", "the gains are used as amplitudes: the channel is scaled by g where √g belongs") with
            {
                Link = Gains(link, 2),
            };
        yield return () =>
            Named("amplitudes-as-gains", "the gains have their square root taken twice (dB/20 for dB/10)") with
            {
                Link = Gains(link, 0.5),
            };
        yield return () =>
            Named("powers-as-amplitudes", "the powers are used as amplitudes: the symbol is scaled by p where √p belongs") with
            {
                Link = Powered(2),
            };
        yield return () =>
            Named("gains-and-powers-as-amplitudes", "both the gains and the powers are used as amplitudes, with no square root") with
            {
                Link = Gains(Powered(2), 2),
            };
        yield return () =>
            Named(
                "ser-for-ber",
                metric == Metric.Ber ? "it is the SER, not the BER: wrong symbols are counted" : "it is the BER, not the SER: wrong bits are counted"
            ) with
            {
                Metric = metric == Metric.Ber ? Metric.Ser : Metric.Ber,
                ChangesMetric = true,
            };
        yield return () => Named("natural-labels", "the labels are natural binary, not Gray") with { Link = link with { NaturalLabels = true } };
        if (link.Users.Count == 1)
        {
            yield break;
        }

        yield return link.Receiver == Receiver.Sic
            ? () =>
                Named("perfect-cancellation", "cancellation is perfect: the symbol sent is subtracted, not the one decided") with
                {
                    Link = link with { Receiver = Receiver.PerfectSic },
                }
            : () =>
                Named("plain-sic", "the receiver is plain SIC, which subtracts the symbol decided") with
                {
                    Link = link with { Receiver = Receiver.Sic },
                };
        foreach (var order in Enum.GetValues<DecodingOrder>().Except([link.Order, DecodingOrder.Sinr]))
        {
            yield return () =>
                Named($"{Names.Of(order)}-order", $"it decodes in the {Conventions.Of(order, [link])}") with
                {
                    Link = link with { Order = order },
                };
        }

        yield return () => Named("users-swapped", "the users are swapped: the columns are in the opposite order") with { SwapsUsers = true };
    }
}
