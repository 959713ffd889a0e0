using System.Numerics;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// One antenna's channels under the tilt exp(−γ·|u|² + Σ η_j·|h_j|²), where u = Σ c_j·h_j is the gap between the signal
/// sent and a wrong one, and the η stand for the constraints of an order. It is set anew for each cause, so each thread
/// needs its own.
/// </summary>
/// <remarks>
/// A user that is not in u, or is alone in it, keeps its family of laws under the tilt. The others are integrated out
/// one at a time as Gaussians exp(−D·|h − μ·φ|²), each of which leaves a smaller γ for the rest. Rayleigh and Rician
/// laws are such Gaussians given the phase φ of their line of sight. A Nakagami law with m above 1 lies below one, since
/// |h|^(2(m−1)) ≤ ((m−1)/(e·β))^(m−1)·exp(β·|h|²) for any β. With m below 1 it does not, and the mass is no bound.
/// </remarks>
internal sealed class PairwiseTilt(ScaledLink link)
{
    private readonly GammaMixture[] laws = [.. link.Uplink.Users.Select(user => user.Fading.TotalPower(1))];
    private readonly double[] logGammas = [.. link.Uplink.Users.Select(user => SpecialFunctions.GammaLn(user.Fading.TotalPower(1).Shape))];
    private readonly Part[] parts = new Part[link.Users];

    // The users that are integrated as Gaussians, the largest |c| first, since only the first may have a negative D.
    private readonly int[] coupled = new int[link.Users];
    private int coupledCount;

    // The coupled user with the largest line of sight, whose phase is tilted too; −1 if none has one.
    private int leader;
    private double firstGamma;
    private double lastGamma;
    private double logCoupledMass;

    /// <summary>Sets the tilt, and returns ln of a bound on its mass; +∞ where it has none.</summary>
    /// <param name="gamma">γ.</param>
    /// <param name="gaps">Each user's |c|².</param>
    /// <param name="rises">Each user's η.</param>
    /// <param name="envelopes">Each user's β.</param>
    public double Set(double gamma, ReadOnlySpan<double> gaps, ReadOnlySpan<double> rises, ReadOnlySpan<double> envelopes)
    {
        ListCoupled(gaps);
        firstGamma = lastGamma = gamma;
        double logMass = 0;
        for (int user = 0; user < parts.Length; user++)
        {
            if (gaps[user] == 0 || coupledCount == 0)
            {
                logMass += SetAlone(user, (gamma * gaps[user]) - rises[user]);
            }
        }

        logCoupledMass = 0;
        foreach (int user in coupled.AsSpan(0, coupledCount))
        {
            logCoupledMass += SetCoupled(user, gaps[user], rises[user], envelopes[user]);
        }

        logMass += logCoupledMass + LogLargestSightMass(gaps);
        return double.IsNaN(logMass) ? double.PositiveInfinity : logMass;
    }

    /// <summary>Draws the channels for the coefficients c, and returns ln(true density / density drawn from).</summary>
    public double Draw(ScalarRandom random, ReadOnlySpan<Complex> coefficients, Span<Complex> channels)
    {
        double logRatio = logCoupledMass;
        var gap = Complex.Zero;
        for (int user = 0; user < parts.Length; user++)
        {
            ref var part = ref parts[user];
            channels[user] = part.Sight > 0 ? part.Sight * random.Phasor() : 0;
            if (!part.IsCoupled)
            {
                double shape = laws[user].Shape;
                channels[user] += (shape == 1 ? random.Gaussian() : random.Phasor() * Math.Sqrt(random.Gamma(shape))) / Math.Sqrt(part.Precision);
                logRatio += part.LogMass + (part.Fall * channels[user].Power());
            }
            else if (user != leader)
            {
                gap += coefficients[user] * channels[user];
            }
        }

        if (leader >= 0)
        {
            double own = parts[leader].Sight * coefficients[leader].Magnitude;
            double others = gap.Magnitude;
            logRatio += LogSightMass(own, others);
            if (others > 0)
            {
                var opposed = gap * (-Math.Sign(lastGamma) * own / others);
                channels[leader] = opposed * Sphere.Circle.DrawPhasor(random, 2 * Math.Abs(lastGamma) * own * others) / coefficients[leader];
            }

            gap += coefficients[leader] * channels[leader];
        }

        for (int index = coupledCount - 1; index >= 0; index--)
        {
            int user = coupled[index];
            ref var part = ref parts[user];
            var mean = gap * Complex.Conjugate(coefficients[user]) * (-part.Gamma / part.Precision);
            var scatter = mean + (random.Gaussian() / Math.Sqrt(part.Precision));
            channels[user] += scatter;
            gap += coefficients[user] * scatter;

            double power = channels[user].Power();
            double excess = laws[user].Shape - 1;
            logRatio += (part.Fall * power) + (excess == 0 ? 0 : (excess * Math.Log(power)) - part.LogMass);
        }

        return logRatio + (firstGamma * gap.Power());
    }

    private void ListCoupled(ReadOnlySpan<double> gaps)
    {
        coupledCount = 0;
        for (int user = 0; user < gaps.Length; user++)
        {
            if (gaps[user] > 0)
            {
                coupled[coupledCount++] = user;
                if (gaps[user] > gaps[coupled[0]])
                {
                    (coupled[0], coupled[coupledCount - 1]) = (user, coupled[0]);
                }
            }
        }

        coupledCount = coupledCount > 1 ? coupledCount : 0;
    }

    /// <summary>The law times exp(−fall·|h|²). It returns ln of that mass, or NaN where it has none.</summary>
    private double SetAlone(int user, double fall)
    {
        var (_, rate, noncentrality) = laws[user];
        double precision = rate + fall;
        double logMass = laws[user].LogTransform(fall);
        parts[user] = new(IsCoupled: false, precision, Math.Sqrt(noncentrality * rate) / precision, fall, logMass, 0);
        return logMass;
    }

    /// <summary>Integrates one Gaussian out. It returns ln of the factor that this leaves, or NaN where it diverges.</summary>
    private double SetCoupled(int user, double gap, double rise, double envelope)
    {
        var (shape, rate, noncentrality) = laws[user];
        double beta = shape > 1 ? envelope : 0;
        double logEnvelope = shape > 1 ? (shape - 1) * (Math.Log((shape - 1) / beta) - 1) : 0;
        double own = rate - rise - beta;
        double precision = own + (lastGamma * gap);
        double sight = noncentrality == 0 ? 0 : own > 0 ? Math.Sqrt(noncentrality * rate) / own : double.NaN;
        parts[user] = new(IsCoupled: true, precision, sight, -rise - beta, logEnvelope, lastGamma);
        lastGamma *= own / precision;
        double logConstant = (shape * Math.Log(rate)) - logGammas[user] + logEnvelope + (own * sight * sight) - noncentrality;
        return logConstant - Math.Log(precision);
    }

    /// <summary>The lines of sight leave exp(−γ·|Σ c·μ·φ|²). This averages over the leader's phase, and takes the others' worst.</summary>
    private double LogLargestSightMass(ReadOnlySpan<double> gaps)
    {
        leader = -1;
        double largest = 0;
        double second = 0;
        double others = 0;
        foreach (int user in coupled.AsSpan(0, coupledCount))
        {
            double size = parts[user].Sight * Math.Sqrt(gaps[user]);
            leader = size > largest ? user : leader;
            double smaller = Math.Min(size, largest);
            largest = Math.Max(size, largest);
            second = Math.Max(second, smaller);
            others += smaller;
        }

        if (leader < 0)
        {
            return 0;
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
    /// <param name="IsCoupled">Whether it is drawn as a Gaussian given those after it in the list.</param>
    /// <param name="Precision">1 over the scale of its scattered power.</param>
    /// <param name="Sight">μ.</param>
    /// <param name="Fall">The coefficient of |h|² in the logarithm of its likelihood ratio.</param>
    /// <param name="LogMass">ln of its mass if it is alone, and else of its envelope's constant.</param>
    /// <param name="Gamma">The γ that it meets, if it is coupled.</param>
    private readonly record struct Part(bool IsCoupled, double Precision, double Sight, double Fall, double LogMass, double Gamma);
}
