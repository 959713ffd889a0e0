using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// The mean of a function over a branch's channel ratio ρ. At high SNR the function steps wherever the noiseless
/// signal crosses a decision boundary. Those places are known, so the panels are laid out around them.
/// </summary>
internal sealed class RatioIntegral
{
    // Widths in ln ρ: that of a smooth feature, and the share of a panel within which its outermost node lies.
    private const double Smooth = 0.7,
        Visible = 0.015;

    private readonly Branch branch;
    private readonly double tolerance,
        absoluteTolerance,
        top;
    private readonly List<double> cuts = [];
    private double from,
        to;

    public RatioIntegral(Branch branch, double tolerance, double absoluteTolerance = 0)
    {
        (this.branch, this.tolerance, this.absoluteTolerance) = (branch, tolerance, absoluteTolerance);
        top = Math.Log(branch.LargestRatio);
        from = to = Math.Min(Math.Log(branch.TypicalRatio), top);
    }

    /// <summary>Notes that the function changes, by at most the height, smoothly around this ratio.</summary>
    public void MarkScale(double ratio, double height = 1)
    {
        ratio = Math.Min(ratio, branch.LargestRatio);
        if (ratio is > 1e-120 and < 1e120 && height * branch.LogRatioDensity(ratio) >= absoluteTolerance / 100)
        {
            (from, to) = (Math.Min(from, Math.Log(ratio)), Math.Max(to, Math.Log(ratio)));
        }
    }

    /// <summary>Notes that the signal, which moves at this speed as ρ grows, reaches a boundary at this distance, where the function steps by at most the height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkCrossing(double distance, double speed, double height = 1)
    {
        double ratio = distance / speed;
        if (!(ratio > 0) || double.IsInfinity(ratio))
        {
            return;
        }

        double place = Math.Log(ratio),
            width = branch.NoiseUnit(ratio) / Math.Abs(distance) * Math.Sqrt(2.0 / branch.Noise.Diversity);
        MarkScale(width < Smooth ? ratio : ratio + (branch.NoiseUnit(0) / Math.Abs(speed)), height);

        // A crossing just outside the range leaves a narrow peak at its end.
        for (double reach = 2 * (place - top + width); place > top - width && reach < Smooth; reach *= 5)
        {
            cuts.Add(top - Math.Max(reach, width));
            reach = Math.Max(reach, width);
        }

        // One cut will do for a step that is too thin or too light to matter, or wide enough for the rule to see.
        // Thin is against the stretch that holds the integral, which beside the end of the range is only a sliver.
        double stretch = Math.Min(2.0 / branch.Noise.Diversity, Math.Abs(top - place) + width);
        double negligible = Math.Max(tolerance * stretch, absoluteTolerance / (height * branch.LogRatioDensity(ratio)));
        if (width < negligible / 2 || width > Visible * branch.LogRatioWidth)
        {
            if (width < Smooth / 4)
            {
                cuts.Add(place);
            }

            return;
        }

        // A panel centred on the step integrates its odd part exactly. Wider ones follow its tails, which fall as
        // the fourth power, while they hold a share of the tolerance.
        for (double widths = 4; widths * width < Smooth; widths *= 6)
        {
            cuts.Add(place - (widths * width));
            cuts.Add(place + (widths * width));
            if (width / (widths * widths * widths) < negligible)
            {
                break;
            }
        }
    }

    /// <summary>∫ f(ρ)·density(ρ) dρ. The function is also told the density of ln ρ, which says how much the node matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bounded Mean(Func<double, double, Bounded> function)
    {
        Bounded OnLogScale(double ratio)
        {
            double density = branch.LogRatioDensity(ratio);
            return density > 0 ? function(ratio, density) * density : default;
        }

        double longest = branch.LogRatioWidth,
            start = from - (longest / 2),
            end = Math.Min(top, to + (longest / 2));
        if (top - end < longest)
        {
            end = top;
        }

        cuts.RemoveAll(cut => cut >= end);
        cuts.AddRange(start, end);
        cuts.Sort();
        for (int i = cuts.Count - 1; i > 0; i--)
        {
            double below = cuts[i - 1],
                gap = cuts[i] - below;
            int parts = (int)Math.Ceiling(gap / longest);
            for (int part = parts - 1; part > 0; part--)
            {
                cuts.Insert(i, below + (gap * part / parts));
            }
        }

        // The two tails are power laws, which are polynomials in ρ and in 1/ρ.
        double least = Math.Exp(cuts[0]),
            most = Math.Exp(end);
        var quadrature = new Quadrature(margin: 1);
        quadrature.Add(share => OnLogScale(least * share) * (1 / share), 0, 1);
        quadrature.Add(place => OnLogScale(Math.Exp(place)), CollectionsMarshal.AsSpan(cuts));
        quadrature.Add(share => OnLogScale(most / share) * (1 / share), end < top ? most / branch.LargestRatio : 1, 1);
        return quadrature.Refine(tolerance, absoluteTolerance);
    }
}
