using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Outage under iterative-sic, which tries the users who failed again while a round decodes anybody.</summary>
internal sealed class UplinkRounds(ScaledLink link, ChannelRows<float> rows, RowPool pool)
{
    private readonly SingleStage stage = new(link, rows, pool);
    private readonly float[] userThresholds = [.. link.Model.Users.Select(user => (float)user.Threshold)];

    // By position, for one vector of trials.
    private readonly Floats[] thresholds = new Floats[link.Users];

    private Floats[] Decoded => stage.Cancelled;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindOutages(Row[] outages)
    {
        stage.Gather();
        for (nint i = 0; i < Row.Length; i++)
        {
            Start(i);
            while (DecodesAnybody(i)) { }

            for (int user = 0; user < outages.Length; user++)
            {
                var isDecoded = Floats.Zero;
                for (int position = 0; position < Decoded.Length; position++)
                {
                    isDecoded |= Decoded[position] & stage.Holds(user, position, i);
                }

                outages[user][i] = Lanes.AndNot(Floats.One, isDecoded);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Start(nint i)
    {
        for (int position = 0; position < Decoded.Length; position++)
        {
            Decoded[position] = thresholds[position] = Floats.Zero;
            for (int user = 0; user < Decoded.Length; user++)
            {
                thresholds[position] |= Lanes.Create(userThresholds[user]) & stage.Holds(user, position, i);
            }
        }
    }

    /// <summary>One round. A trial in which it decodes nobody stays as it is in all later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DecodesAnybody(nint i)
    {
        bool gains = false;
        for (int position = 0; position < Decoded.Length; position++)
        {
            if (Decoded[position].AsInt32() != Ints.AllBitsSet)
            {
                var (wanted, unwanted) = stage.Measure(position, i);
                var passes = Lanes.GreaterThanOrEqual(
                    wanted - (unwanted * thresholds[position]),
                    thresholds[position] * Stages.ThresholdSlack
                );
                gains |= Lanes.AndNot(passes, Decoded[position]).AsInt32() != Ints.Zero;
                Decoded[position] |= passes;
            }
        }

        return gains;
    }
}
