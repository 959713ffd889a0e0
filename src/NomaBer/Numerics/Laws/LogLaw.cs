namespace NomaBer;

/// <summary>
/// The law of the logarithm of a positive variable. Products of variables are sums here, and every probability keeps its
/// relative precision far into the tails.
/// </summary>
internal abstract class LogLaw
{
    /// <summary>Ascending values between which the density is smooth, and changes by a few nats. It has no mass outside them.</summary>
    public abstract double[] Cuts { get; }

    /// <summary>The logarithm of the least density that is known well.</summary>
    public abstract double Floor { get; }

    /// <summary>Whether the density jumps at the ends of its range.</summary>
    public virtual bool HasEdges => false;

    /// <summary>The same cuts in the variable over which it is integrated, which is its own unless it has edges.</summary>
    public virtual double[] Steps => Cuts;

    public double Median => Quantile(0);

    /// <summary>Half the distance between its sixth and its five sixths, which is about its standard deviation.</summary>
    public double Width => (Quantile(Math.Log(5)) - Quantile(-Math.Log(5))) / 2;

    public abstract double LogDensity(double value);

    public abstract (double Below, double Above) Tails(double value);

    /// <summary>The value at which ln(Below/Above) is given.</summary>
    public abstract double Quantile(double logOdds);

    /// <summary>The value at a step, and the logarithm of the steps' density there.</summary>
    public virtual (double Value, double LogDensity) AtStep(double step) => (step, LogDensity(step));

    public virtual double StepOf(double value) => value;

    /// <summary>The law of the value of a rank, from 1 for the least, among some independent ones.</summary>
    public virtual LogLaw Ranked(int rank, int count)
    {
        double logWays = Math.Log(rank) + MathNet.Numerics.SpecialFunctions.BinomialLn(count, rank);
        double LogDensityOfRank(double value)
        {
            static double Times(int factor, double probability) => factor == 0 ? 0 : factor * Math.Log(probability);
            var (below, above) = Tails(value);
            return logWays + LogDensity(value) + Times(rank - 1, below) + Times(count - rank, above);
        }

        double centre = Quantile(Math.Log(rank / (count + 1.0 - rank)));
        return new TabulatedLaw(LogDensityOfRank, centre, Width / Math.Sqrt(count), Floor + TabulatedLaw.LostNats);
    }
}
