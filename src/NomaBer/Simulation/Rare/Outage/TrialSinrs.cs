using System.Numerics;

namespace NomaBer;

/// <summary>
/// The SINRs of one of an uplink's trials in double precision, as <see cref="StageSinrs"/> finds them for a row. A user's channel
/// times its scale is its column, with unit noise and unit energy.
/// </summary>
internal sealed class TrialSinrs(SinrModel model)
{
    private readonly ScaledLink link = model.Link;
    private readonly GramSchmidt basis = new(model.Link.Antennas, model.Link.Users);
    private readonly SinrStages stages = new(model.Link);
    private readonly double[] thresholds = [.. model.Link.Model.Users.Select(user => user.Threshold * (1 - SinrModel.Slack))];

    // By position, as in StageSinrs.
    private readonly double[] wanted = new double[model.Link.Users];
    private readonly double[] unwanted = new double[model.Link.Users];

    /// <summary>Puts the users in the sinr order.</summary>
    public void Rank(Complex[][] channels, double[] scales, int[] users)
    {
        if (link.Nulls)
        {
            stages.Rank(channels, scales, users, wanted);
            return;
        }

        for (int position = 0; position < users.Length - 1; position++)
        {
            MeasureMaximumRatio(channels, scales, users, from: position, rivalsAreAll: true);
            int best = position;
            for (int other = position + 1; other < users.Length; other++)
            {
                best = wanted[other] / (1 + unwanted[other]) > wanted[best] / (1 + unwanted[best]) ? other : best;
            }

            (users[position], users[best]) = (users[best], users[position]);
        }
    }

    /// <summary>A bit for each position whose stage falls short of its user's target.</summary>
    public int Failures(Complex[][] channels, double[] scales, int[] users)
    {
        if (!link.Nulls)
        {
            MeasureMaximumRatio(channels, scales, users, from: 0, rivalsAreAll: false);
        }
        else if (link.Model.Receiver == Receiver.Linear)
        {
            stages.Separate(channels, scales, users, wanted);
        }
        else
        {
            MeasureCancelling(channels, scales, users);
        }

        int failures = 0;
        for (int position = 0; position < users.Length; position++)
        {
            int user = users[position];
            failures |= wanted[position] - (model.Threshold(user) * unwanted[position]) < thresholds[user] ? 1 << position : 0;
        }

        return failures;
    }

    /// <summary>Measures the positions from one on, among themselves. While they are being ranked, none of them is cancelled.</summary>
    private void MeasureMaximumRatio(Complex[][] channels, double[] scales, int[] users, int from, bool rivalsAreAll)
    {
        Span<double> lengths = stackalloc double[users.Length];
        for (int position = from; position < users.Length; position++)
        {
            var channel = channels[users[position]];
            lengths[position] = Sphere.Project(channel, channel).Real;
            wanted[position] = lengths[position] * scales[users[position]] * scales[users[position]];
            unwanted[position] = 0;
            for (int earlier = from; earlier < position; earlier++)
            {
                double squaredCosine = Sphere.Project(channel, channels[users[earlier]]).Power() / lengths[position] / lengths[earlier];
                unwanted[earlier] += wanted[position] * squaredCosine;
                unwanted[position] += wanted[earlier] * squaredCosine * (rivalsAreAll ? 1 : link.Model.EarlierShare);
            }
        }
    }

    /// <summary>An earlier user passes a stage with its coordinate along that stage's remainder.</summary>
    private void MeasureCancelling(Complex[][] channels, double[] scales, int[] users)
    {
        basis.Reset(link.Antennas, link.Model.Combiner == Combiner.Mmse ? 1 : 0);
        int last = users.Length - 1;
        for (int position = last; position >= 0; position--)
        {
            wanted[position] = basis.Add(channels[users[position]], scales[users[position]]);
            unwanted[position] = 0;
            for (int later = position + 1; later <= last; later++)
            {
                double passed = basis.Coordinates[last - later].Power() * basis.SquaredLength(last - later) / wanted[later];
                unwanted[later] += link.Model.SicResidual * passed;
            }
        }
    }
}
