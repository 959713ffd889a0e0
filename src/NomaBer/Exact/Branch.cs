using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// The case that one of two users, f, is decoded before the other, s. Divided by h_f, the received signal is
/// √p_f·x_f + √p_s·ρ·e^{jθ}·x_s + v, with ρ = |h_s/h_f| and θ uniform. Given ρ, v is <see cref="FadedNoise"/>.
/// </summary>
internal sealed class Branch
{
    private readonly int firstShape,
        secondShape;
    private readonly double firstRate,
        secondRate,
        n0,
        logNorm;

    public Branch(Link link, int firstUser, Noise noise)
    {
        User first = link.Users[firstUser],
            second = link.Users[1 - firstUser];
        int firstSlot = link.Order == DecodingOrder.Dynamic ? 0 : firstUser;
        double firstPower = link.Powers[firstSlot],
            secondPower = link.Powers[1 - firstSlot];
        (First, Second) = (first.Modulation, second.Modulation);
        FirstHalfSpacing = Math.Sqrt(firstPower) * First.HalfSpacing(noise.Unit);
        SecondHalfSpacing = Math.Sqrt(secondPower) * Second.HalfSpacing(noise.Unit);
        (firstShape, secondShape) = ((int)first.Fading.GammaShape!, (int)second.Fading.GammaShape!);
        (firstRate, secondRate) = (firstShape / first.Gain.Linear, secondShape / second.Gain.Linear);
        (n0, NaturalLabels) = (noise.N0, link.NaturalLabels);
        logNorm = Math.Log(2) - SpecialFunctions.BetaLn(firstShape, secondShape);
        Noise = new FadedNoise(firstShape + secondShape);
        LargestRatio = link.Order switch
        {
            DecodingOrder.Dynamic => 1,
            DecodingOrder.ReceivedPower => Math.Sqrt(firstPower / secondPower),
            _ => firstUser == 0 ? double.PositiveInfinity : 0,
        };
    }

    public Modulation First { get; }

    public Modulation Second { get; }

    /// <summary>√p_f·d_f.</summary>
    public double FirstHalfSpacing { get; }

    /// <summary>√p_s·d_s, which the ratio ρ multiplies.</summary>
    public double SecondHalfSpacing { get; }

    public bool NaturalLabels { get; }

    public FadedNoise Noise { get; }

    /// <summary>The ρ above which the order would be the other one.</summary>
    public double LargestRatio { get; }

    /// <summary>Where the density of ln ρ peaks.</summary>
    public double TypicalRatio => Math.Sqrt(firstRate * secondShape / (secondRate * firstShape));

    /// <summary>The scale on which the density of ln ρ changes.</summary>
    public double LogRatioWidth => Math.Sqrt((1.0 / firstShape) + (1.0 / secondShape));

    /// <summary>The probability of this order: a binomial tail, as u = ρ²r_s/(r_f + ρ²r_s) is Beta(m_s, m_f).</summary>
    public double Probability
    {
        get
        {
            if (double.IsInfinity(LargestRatio))
            {
                return 1;
            }

            double odds = LargestRatio * LargestRatio * secondRate / firstRate;
            int count = Noise.Diversity - 1;
            return Enumerable
                .Range(secondShape, firstShape)
                .Sum(j => SpecialFunctions.Binomial(count, j) * Math.Pow(odds / (1 + odds), j) * Math.Pow(1 + odds, j - count));
        }
    }

    /// <summary>The density of ln ρ: 2·u^m_s·(1−u)^m_f / B(m_f, m_s).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogRatioDensity(double ratio)
    {
        double odds = ratio * ratio * secondRate / firstRate,
            rest = 1 / (1 + odds);
        return Noise.Diversity == 2
            ? 2 * odds * rest * rest
            : Math.Exp(logNorm + (secondShape * Math.Log(odds * rest)) + (firstShape * Math.Log(rest)));
    }

    /// <summary>The ρ at which the noise, which grows with it, reaches a distance.</summary>
    public double RatioOfNoise(double distance) => distance / Math.Sqrt(n0 * secondRate);

    /// <summary>The unit of v: √(N0·(r_f + ρ²·r_s)), with the rates r = m/g.</summary>
    public double NoiseUnit(double ratio) => Math.Sqrt(n0 * (firstRate + (ratio * ratio * secondRate)));
}
