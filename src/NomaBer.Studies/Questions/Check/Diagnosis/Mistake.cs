namespace NomaBer.Studies;

/// <summary>A way in which a curve can differ from its study, as the link and the noise that it really has.</summary>
/// <param name="Name">A short name for programs.</param>
/// <param name="Description">What is wrong.</param>
/// <param name="Link">What is really simulated.</param>
/// <param name="Metric">What is really counted.</param>
/// <param name="Noise">The real noise level at a value on the curve's axis.</param>
internal sealed record Mistake(string Name, string Description, Link Link, Metric Metric, Func<double, Noise> Noise)
{
    public Quantity Quantity => Quantity.Of(Metric);

    /// <summary>How far it moves the curve to the right, where that is all that it does.</summary>
    public double? ShiftDb { get; init; }

    /// <summary>What it multiplies the curve by, where that is all that it does.</summary>
    public double? Factor { get; init; }

    /// <summary>The options under which the curve is right, where there are any.</summary>
    public string? Options { get; init; }

    /// <summary>How many things it takes to be wrong. A number that is fitted counts as two.</summary>
    public int Changes { get; init; } = 1;

    /// <summary>Whether its number comes from the curve itself.</summary>
    public bool IsFitted { get; init; }

    /// <summary>The number that it is one value of, and that value's place; null for none.</summary>
    public (FreeValue Value, double Place)? Free { get; init; }

    /// <summary>The values of that number that fit, at 95%.</summary>
    public string? Interval { get; init; }

    /// <summary>The variance of the curve's points, over what their counts suggest.</summary>
    public double Inflation { get; init; } = 1;

    /// <summary>Its value for a user at a noise level, where that is not simply its link's.</summary>
    public Func<Judge, Whose, Noise, Estimate>? Own { get; init; }

    public Estimate At(CurvePoint point, Judge judge) =>
        Own?.Invoke(judge, point.Whose, Noise(point.Snr)) ?? point.Whose.Among(judge.Rates(Link, Metric, Noise(point.Snr)));

    public Mistake Named(string name, string description) => this with { Name = name, Description = description };

    /// <summary>The same with the noise's level in dB changed.</summary>
    public Mistake WithLevel(Func<double, double> real) =>
        this with { Noise = snr => NomaBer.Noise.From(real(Noise(snr).Db), Noise(snr).Unit) };

    /// <summary>The same with the value on the curve's axis changed.</summary>
    public Mistake WithAxis(Func<double, double> real) => this with { Noise = snr => Noise(Math.Clamp(real(snr), -Limits.Decibels / 2.0, Limits.Decibels / 2.0)) };

    public Mistake Shifted(double db) => WithLevel(level => level - db) with { ShiftDb = db };

    /// <summary>The same with each user's values multiplied, and so with what one error adds to them.</summary>
    public Mistake Times(Func<Whose, double> factor, double largest) =>
        this with
        {
            Own = (judge, whose, noise) => Whose.Blend((factor(whose), whose.Among(judge.Rates(Link, Metric, noise)))),
            Inflation = Math.Max(1, largest),
        };
}
