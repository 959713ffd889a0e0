using System.Numerics;
using MathNet.Numerics.Distributions;

namespace NomaBer.Benchmarks;

/// <summary>A two-user simulator as people write one, with room for their faults. It shares no code with the product.</summary>
/// <param name="IsDownlink">The link.</param>
/// <param name="Levels">On each axis of the QAM; 0 for outage.</param>
/// <param name="GainsDb">By user.</param>
/// <param name="Powers">By user, or by position if the order is dynamic.</param>
internal sealed record Script(bool IsDownlink, int Levels, double[] GainsDb, double[] Powers)
{
    public bool IsDynamic { get; init; }

    public double K { get; init; }

    public double Target { get; init; }

    public double[] Snrs { get; init; } = [0, 5, 10, 15, 20, 25, 30];

    public Func<double, double> N0 { get; init; } = db => Math.Pow(10, -db / 10);

    public Func<double, double> Threshold { get; init; } = rate => Math.Pow(2, rate) - 1;

    /// <summary>Changes a fade of unit power.</summary>
    public Func<Complex, Complex> Fade { get; init; } = fade => fade;

    /// <summary>Changes noise of unit power.</summary>
    public Func<Complex, Random, Complex> Noise { get; init; } = (noise, _) => noise;

    /// <summary>Changes the channel that the receiver divides by.</summary>
    public Func<Complex, Random, Complex> Estimate { get; init; } = (channel, _) => channel;

    /// <summary>Changes the rate that is written for an SNR.</summary>
    public Func<double, double, double> Written { get; init; } = (_, rate) => rate;

    public Func<int, int> Label { get; init; } = level => level ^ (level >> 1);

    /// <summary>What multiplies a decided signal before it is subtracted, given its amplitude.</summary>
    public Func<double, double> Cancelled { get; init; } = amplitude => amplitude;

    public double CsiError { get; init; }

    public double Residual { get; init; }

    public bool SortsUsers { get; init; }

    public bool CountsSymbols { get; init; }

    public bool CancelsPerfectly { get; init; }

    public bool SlicesOnGrid { get; init; }

    /// <summary>The study that it stands for, if it has no fault.</summary>
    public string Options =>
        FormattableString.Invariant(
            $"--link {(IsDownlink ? "downlink" : "uplink")} --order {(IsDynamic ? "dynamic" : "fixed")} --gain-db {GainsDb[0]},{GainsDb[1]} --power {Powers[0]:0.###},{Powers[1]:0.###} ")
        + FormattableString.Invariant($"--fading {(K > 0 ? FormattableString.Invariant($"rician:{K}") : "rayleigh")} ")
        + (Levels > 0 ? FormattableString.Invariant($"--modulation {Levels * Levels}qam") : FormattableString.Invariant($"--target-rate {Target}"));

    /// <summary>The curve, as a CSV file.</summary>
    public string Run(int trials, Random random)
    {
        string name = Levels > 0 ? "ber" : "outage";
        string Row(double db)
        {
            double[] sums = new double[2];
            for (int trial = 0; trial < trials; trial++)
            {
                Trial(N0(db), random, sums);
            }

            return FormattableString.Invariant($"{db},{Math.Min(1, Written(db, sums[0] / trials)):0.0000e0},{Math.Min(1, Written(db, sums[1] / trials)):0.0000e0}\n");
        }

        return $"EsN0,{name}1,{name}2\n" + string.Concat(Snrs.Select(Row));
    }

    private static Complex Gaussian(Random random) => new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) / Math.Sqrt(2);

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private void Trial(double n0, Random random, double[] sums)
    {
        Complex Channel(int user) =>
            Math.Pow(10, GainsDb[user] / 20) * Fade(K > 0 ? (Complex.FromPolarCoordinates(Math.Sqrt(K), Math.Tau * random.NextDouble()) + Gaussian(random)) / Math.Sqrt(K + 1) : Gaussian(random));
        Span<Complex> channels = [Channel(0), Channel(1)];
        if (SortsUsers && Power(channels[0]) > Power(channels[1]))
        {
            channels.Reverse();
        }

        // By position: whose it is, and what its receiver knows of its channel.
        int first = IsDynamic && Power(channels[1]) > Power(channels[0]) ? 1 : 0;
        for (int listener = 0; listener < (IsDownlink ? 2 : 1); listener++)
        {
            var (one, other) = IsDownlink ? (listener, listener) : (first, 1 - first);
            var (early, late) = Levels > 0 ? Errors(channels[one], channels[other], (one, other), n0, random) : Outages(Power(channels[one]), Power(channels[other]), n0);
            sums[first] += !IsDownlink || listener == 0 ? early : 0;
            sums[1 - first] += !IsDownlink || listener == 1 ? late : 0;
        }
    }

    private (double Early, double Late) Outages(double one, double other, double n0)
    {
        var (early, late, needed) = (Powers[0] * one, Powers[1] * other, Threshold(Target));
        bool fails = early < needed * (late + n0);
        return (fails ? 1 : 0, (fails && !CancelsPerfectly) || late < needed * ((Residual * early) + n0) ? 1 : 0);
    }

    private (double Early, double Late) Errors(Complex one, Complex other, (int One, int Other) users, double n0, Random random)
    {
        double unit = Math.Sqrt(1.5 / ((Levels * Levels) - 1));
        Complex Point((int X, int Y) levels) => unit * new Complex((2 * levels.X) + 1 - Levels, (2 * levels.Y) + 1 - Levels);
        int Level(double value) => (int)Math.Clamp(Math.Floor(((SlicesOnGrid ? value : value / unit) + Levels) / 2), 0, Levels - 1);
        (int, int) Slice(Complex value) => (Level(value.Real), Level(value.Imaginary));
        double Wrong((int X, int Y) sent, (int X, int Y) decided) =>
            CountsSymbols ? (sent == decided ? 0 : 1)
            : (BitOperations.PopCount((uint)(Label(sent.X) ^ Label(decided.X))) + BitOperations.PopCount((uint)(Label(sent.Y) ^ Label(decided.Y)))) / (2 * Math.Log2(Levels));
        Complex Unknown(int user) => CsiError > 0 ? Math.Sqrt(CsiError) * Math.Pow(10, GainsDb[user] / 20) * Gaussian(random) : 0;

        var (early, late) = ((random.Next(Levels), random.Next(Levels)), (random.Next(Levels), random.Next(Levels)));
        var (a, b, unknown) = (Math.Sqrt(Powers[0]), Math.Sqrt(Powers[1]), Unknown(users.One));
        (one, other) = (one * Math.Sqrt(1 - CsiError), other * Math.Sqrt(1 - CsiError));
        var received = ((one + unknown) * a * Point(early)) + ((other + (IsDownlink ? unknown : Unknown(users.Other))) * b * Point(late)) + (Math.Sqrt(n0) * Noise(Gaussian(random), random));
        one = Estimate(one, random);
        other = IsDownlink ? one : Estimate(other, random);
        var decided = Slice(received / (one * a));
        return (Wrong(early, decided), Wrong(late, Slice((received - (one * Cancelled(a) * Point(CancelsPerfectly ? early : decided))) / (other * b))));
    }
}
