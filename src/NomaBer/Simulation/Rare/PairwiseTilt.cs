using System.Numerics;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// One antenna's channels under the tilt exp(−γ·|u|² + Σ η_j·|h_j|²), where u = Σ c_j·h_j is the gap between the signal
/// sent and a wrong one, and the η stand for the constraints of an order. It is set anew for each cause, so each thread
/// needs its own.
/// </summary>
/// <remarks>
/// A user that is not in u, or is alone in it, keeps its family of laws under the tilt. The others are coupled: they are
/// integrated out one at a time as Gaussians exp(−D·|h − μ·φ|²), each of which leaves a smaller γ for the rest.
/// One D may be negative, so long as the coupling holds that user down.
/// <list type="bullet">
/// <item>Rayleigh and Rician laws are such Gaussians, given the phase φ of their line of sight.</item>
/// <item>A Nakagami law with m above 1 lies below one, as |h|^(2(m−1)) ≤ ((m−1)/(e·β))^(m−1)·exp(β·|h|²) for any β.</item>
/// <item>
/// With m below 1 it is a Gaussian whose variance has a factor B ~ Beta(m, 1 − m). The mass is log-concave in ln B, so it
/// lies below its tangent B^−θ at a point that β chooses, and B is drawn from Beta(m − θ, 1 − m).
/// </item>
/// </list>
/// </remarks>
internal sealed class PairwiseTilt(ScaledLink link)
{
    private readonly GammaMixture[] laws = [.. link.Model.Users.Select(user => user.Fading.TotalPower(1))];
    private readonly double[] logGammas = [.. link.Model.Users.Select(user => SpecialFunctions.GammaLn(user.Fading.TotalPower(1).Shape))];
    private readonly Part[] parts = new Part[link.Users];

    private readonly int[] coupled = new int[link.Users];
    private int coupledCount;

    // The coupled user with the largest line of sight, whose phase is tilted too; −1 if none has one.
    private int leader;
    private double firstGamma;
    private double lastGamma;

    private ReadOnlySpan<int> Coupled => coupled.AsSpan(0, coupledCount);

    /// <summary>Sets the tilt, and returns ln of a bound on its mass; +∞ where it has none.</summary>
    /// <param name="gamma">γ.</param>
    /// <param name="gaps">Each user's |c|².</param>
    /// <param name="rises">Each user's η.</param>
    /// <param name="envelopes">Each user's β.</param>
    public double Set(double gamma, ReadOnlySpan<double> gaps, ReadOnlySpan<double> rises, ReadOnlySpan<double> envelopes)
    {
        ListCoupled(gaps);
        firstGamma = gamma;
        double logMass = 0;
        for (int user = 0; user < parts.Length; user++)
        {
            bool isAlone = gaps[user] == 0 || coupledCount == 0;
            parts[user] = isAlone ? Alone(user, (gamma * gaps[user]) - rises[user]) : Gaussian(user, gaps[user], rises[user], envelopes[user]);
            logMass += parts[user].LogConstant;
        }

        logMass += Integrate();
        double logSight = LogLargestSightMass();
        foreach (int user in Coupled)
        {
            if (laws[user].Shape < 1)
            {
                // The tangent holds only for the plain Gaussians, so the gain from lines of sight is given up.
                logMass += SetTangent(user);
                logSight = 0;
            }
        }

        return double.IsNaN(logMass + logSight) ? double.PositiveInfinity : logMass + logSight;
    }

    /// <summary>Draws the channels for the coefficients c, and returns ln(true density / density drawn from).</summary>
    public double Draw(BufferedRandom random, ReadOnlySpan<Complex> coefficients, Span<Complex> channels)
    {
        double logRatio = DrawSpreads(random) + Integrate();
        for (int user = 0; user < parts.Length; user++)
        {
            ref var part = ref parts[user];
            channels[user] = part.Sight > 0 ? random.Phasor().Times(part.Sight) : 0;
            if (part.Gap == 0)
            {
                double shape = laws[user].Shape;
                var scatter = shape == 1 ? random.Gaussian() : random.Phasor().Times(Math.Sqrt(random.Gamma(shape)));
                channels[user] += scatter.Times(1 / Math.Sqrt(part.Own));
            }
        }

        var gap = Complex.Zero;
        foreach (int user in Coupled)
        {
            gap += user == leader ? 0 : coefficients[user] * channels[user];
        }

        if (leader >= 0)
        {
            logRatio += DrawLeader(random, gap, coefficients[leader], ref channels[leader]);
            gap += coefficients[leader] * channels[leader];
        }

        for (int index = coupledCount - 1; index >= 0; index--)
        {
            int user = coupled[index];
            ref var part = ref parts[user];
            var mean = (gap * Complex.Conjugate(coefficients[user])).Times(-part.Gamma / part.Precision);
            var scatter = mean + random.Gaussian().Times(1 / Math.Sqrt(part.Precision));
            channels[user] += scatter;
            gap += coefficients[user] * scatter;
            logRatio += laws[user].Shape > 1 ? ((laws[user].Shape - 1) * Math.Log(channels[user].Power())) - part.LogEnvelope : 0;
        }

        for (int user = 0; user < parts.Length; user++)
        {
            logRatio += parts[user].LogConstant + (parts[user].Fall * channels[user].Power());
        }

        return logRatio + (firstGamma * gap.Power());
    }

    private void ListCoupled(ReadOnlySpan<double> gaps)
    {
        coupledCount = 0;
        for (int user = 0; user < gaps.Length; user++)
        {
            coupled[coupledCount] = user;
            coupledCount += gaps[user] > 0 ? 1 : 0;
        }

        coupledCount = coupledCount > 1 ? coupledCount : 0;
    }

    /// <summary>The law times exp(−fall·|h|²). Its constant is NaN where that has no mass.</summary>
    private Part Alone(int user, double fall)
    {
        var (_, rate, noncentrality) = laws[user];
        return new()
        {
            Own = rate + fall,
            Sight = Math.Sqrt(noncentrality * rate) / (rate + fall),
            Fall = fall,
            LogConstant = laws[user].LogTransform(fall),
        };
    }

    /// <summary>The law times exp(rise·|h|²), as a Gaussian that is still to be integrated.</summary>
    private Part Gaussian(int user, double gap, double rise, double envelope)
    {
        var (shape, rate, noncentrality) = laws[user];
        if (shape < 1)
        {
            // In this unit, any β below m/(1 − m) keeps θ below m.
            double spread = envelope / (1 + (firstGamma * gap / (rate - rise)));
            return Alone(user, -rise) with { Gap = gap, Own = (rate - rise) / spread, Spread = spread };
        }

        double beta = shape > 1 ? envelope : 0;
        double logEnvelope = shape > 1 ? (shape - 1) * (Math.Log((shape - 1) / beta) - 1) : 0;
        double own = rate - rise - beta;
        double sight = noncentrality == 0 ? 0 : Math.Sqrt(noncentrality * rate) / Math.Abs(own);
        return new()
        {
            Gap = gap,
            Own = own,
            Sight = sight,
            Fall = -rise - beta,
            LogEnvelope = logEnvelope,
            LogConstant = (shape * Math.Log(rate)) - logGammas[user] + logEnvelope + (own * sight * sight) - noncentrality,
        };
    }

    /// <summary>Integrates the coupled users out. It returns ln of the factor that this leaves, or NaN where it diverges.</summary>
    private double Integrate()
    {
        double logMass = 0;
        lastGamma = firstGamma;
        foreach (int user in Coupled)
        {
            ref var part = ref parts[user];
            part.Gamma = lastGamma;
            part.Precision = part.Own + (lastGamma * part.Gap);
            lastGamma *= part.Own / part.Precision;
            logMass += Math.Log((laws[user].Shape < 1 ? part.Own : 1) / part.Precision);
        }

        return logMass;
    }

    /// <summary>Finds θ, and returns ln E (B/B₀)^−θ; NaN where that diverges, or where a negative D spoils the tangent.</summary>
    private double SetTangent(int user)
    {
        ref var part = ref parts[user];
        double m = laws[user].Shape;
        part.Theta = lastGamma * part.Gap / part.Own;
        part.LogEnvelope = part.Theta >= 0 && part.Theta < m
            ? SpecialFunctions.GammaLn(m - part.Theta) - SpecialFunctions.GammaLn(1 - part.Theta) - logGammas[user]
            : double.NaN;
        return part.LogEnvelope + (part.Theta * Math.Log(part.Spread));
    }

    private double DrawSpreads(BufferedRandom random)
    {
        double logRatio = 0;
        foreach (int user in Coupled)
        {
            if (laws[user].Shape < 1)
            {
                ref var part = ref parts[user];

                // A θ close to m can give a B that underflows. So small a variance is as good as none.
                double share = Math.Max(1e-150, random.Gamma(laws[user].Shape - part.Theta));
                double spread = share / (share + random.Gamma(1 - laws[user].Shape));
                part.Own = (laws[user].Rate + part.Fall) / spread;
                logRatio += part.LogEnvelope + (part.Theta * Math.Log(spread));
            }
        }

        return logRatio;
    }

    /// <summary>Turns the leader's line of sight against the others', and returns ln of the mass of that tilt.</summary>
    private double DrawLeader(BufferedRandom random, Complex gap, Complex coefficient, ref Complex channel)
    {
        double own = parts[leader].Sight * coefficient.Magnitude;
        double others = gap.Magnitude;
        if (others > 0)
        {
            var opposed = gap.Times(-Math.CopySign(own / others, lastGamma));
            channel = opposed * Sphere.Circle.DrawPhasor(random, 2 * Math.Abs(lastGamma) * own * others) / coefficient;
        }

        return LogSightMass(own, others);
    }

    /// <summary>The lines of sight leave exp(−γ·|Σ c·μ·φ|²). This averages over the leader's phase, and takes the others' worst.</summary>
    private double LogLargestSightMass()
    {
        leader = -1;
        double largest = 0;
        double second = 0;
        double others = 0;
        foreach (int user in Coupled)
        {
            double size = parts[user].Sight * Math.Sqrt(parts[user].Gap);
            leader = size > largest ? user : leader;
            double smaller = Math.Min(size, largest);
            largest = Math.Max(size, largest);
            second = Math.Max(second, smaller);
            others += smaller;
        }

        if (leader < 0 || !double.IsFinite(lastGamma + largest))
        {
            return leader < 0 ? 0 : double.NaN;
        }

        // The mass peaks at R = largest·I₁/I₀(2γ·largest·R), which is 0 while γ·largest² is below 1.
        double sharpness = lastGamma * largest * largest;
        double peak = sharpness > 1 ? largest * Math.Sqrt((sharpness - 1) / (sharpness - 0.5)) : 0;
        double least = Math.Clamp((2 * second) - others, 0, others);
        return Math.Max(LogSightMass(largest, Math.Clamp(peak, least, others)), LogSightMass(largest, others));
    }

    private double LogSightMass(double own, double others) =>
        Sphere.Circle.LogMean(2 * Math.Abs(lastGamma) * own * others) - (lastGamma * ((own * own) + (others * others)));

    /// <summary>One user's tilted law.</summary>
    private struct Part
    {
        /// <summary>|c|² if it is coupled, and else 0.</summary>
        public double Gap;

        /// <summary>D: 1 over the scale of its scattered power, before any coupling.</summary>
        public double Own;

        /// <summary>μ.</summary>
        public double Sight;

        /// <summary>The coefficient of |h|² in the logarithm of its likelihood ratio.</summary>
        public double Fall;

        /// <summary>ln of what it adds to the mass, apart from the coupling.</summary>
        public double LogConstant;

        /// <summary>ln of its Nakagami envelope's constant, or of E B^−θ.</summary>
        public double LogEnvelope;

        /// <summary>B₀, where the tangent touches.</summary>
        public double Spread;

        public double Theta;

        /// <summary>The γ that it meets in its turn.</summary>
        public double Gamma;

        /// <summary>D + γ·|c|².</summary>
        public double Precision;
    }
}
