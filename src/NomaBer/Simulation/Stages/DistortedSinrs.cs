using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The SINRs under an EVM, where every user passes every combiner, and so each stage is taken by itself.</summary>
internal sealed class DistortedSinrs(ScaledLink link, ChannelRows<float> rows, RowPool pool) : StageSinrs<float>(link, pool)
{
    private readonly SingleStage stage = new(link, rows, pool);
    private readonly bool cancels = link.Model.Receiver != Receiver.Linear;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure()
    {
        stage.Gather();
        for (nint i = 0; i < Row.Length; i++)
        {
            Array.Clear(stage.Cancelled);
            for (int position = 0; position < Wanted.Length; position++)
            {
                var (wanted, unwanted) = stage.Measure(position, i);
                stage.Cancelled[position] = cancels ? Floats.AllBitsSet : Floats.Zero;
                for (int user = 0; user < Wanted.Length; user++)
                {
                    var here = stage.Holds(user, position, i);
                    Wanted[user][i] = Lanes.ConditionalSelect(here, wanted, Wanted[user][i]);
                    Unwanted[user][i] = Lanes.ConditionalSelect(here, unwanted, Unwanted[user][i]);
                }
            }
        }
    }
}
