using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Complex channels, symbols and noise for every antenna, by user: the input of the receivers that need more than
/// sorted gains.
/// </summary>
internal sealed class ArraySignal
{
    private readonly Scene scene;
    private readonly Row scratch,
        ones;
    private readonly SmallTable positionAmplitudes;
    private readonly PhaseTilt[] alignments = [];
    private readonly NoiseStretch? stretch;
    private readonly ConfusionTilt? confusion;

    public ArraySignal(Scene scene, Fades fades, RowPool pool, Proposal? proposal)
    {
        (this.scene, Fades) = (scene, fades);
        (scratch, ones) = (pool.Take(), pool.Take().Fill(1));
        Channels = [.. scene.Uplink.Users.Select(_ => pool.TakeComplex(scene.Antennas))];
        (UnitNoise, Positions, Amplitudes) = (pool.TakeComplex(scene.Antennas), pool.Take(scene.Users), pool.Take(scene.Users));
        (Slicers, Decisions) = (new Alphabets(scene).CreateSlicers(pool), pool.Take(scene.Users));
        positionAmplitudes = new(scene.PositionAmplitudes);
        if (proposal is not null && scene.IsJoint)
        {
            proposal.Confusion = confusion = new ConfusionTilt(scene, this, pool);
        }
        else if (proposal is not null)
        {
            alignments = [.. Enumerable.Range(1, scene.Users - 1).Select(user => proposal.Add(new PhaseTilt(this, user, pool)))];
            stretch = proposal.Add(new NoiseStretch(scene, this, pool));
        }
    }

    public Fades Fades { get; }

    /// <summary>h over its root mean square, by user and antenna.</summary>
    public ComplexRow[][] Channels { get; }

    /// <summary>Noise of variance 1, by antenna.</summary>
    public ComplexRow[] UnitNoise { get; }

    /// <summary>What multiplies each user's channel and points, with the noise and the channel errors together as the unit.</summary>
    public Row[] Amplitudes { get; }

    /// <summary>Each user's decoding position.</summary>
    public Row[] Positions { get; }

    public Slicer[] Slicers { get; }

    /// <summary>The symbols that a joint detector chose, by user.</summary>
    public Row[] Decisions { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        Fades.Draw(ref stream);
        for (int user = 0; user < Channels.Length; user++)
        {
            stream.Fill(Slicers[user].Words);
            for (int antenna = 0; antenna < UnitNoise.Length; antenna++)
            {
                AddPhase(ref stream, Fades.Branches[user][antenna], Channels[user][antenna]);
            }
        }

        foreach (var noise in UnitNoise)
        {
            Exponential.FillFineInTail(ref stream, ones, scratch);
            AddPhase(ref stream, scratch, noise);
        }

        foreach (var alignment in alignments)
        {
            alignment.Apply();
        }

        stretch?.Apply();
        confusion?.Apply(ref stream);
        Rank();
        Scale();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPhase(ref RandomStream stream, Row power, ComplexRow values)
    {
        var random = stream;
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = VectorMath.Phasor(random.Next()) * Vector256.Sqrt(power[i]);
        }

        stream = random;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank()
    {
        Row[] rivals = scene.Sorted ? Fades.Keys : [];
        for (int user = 0; user < Positions.Length; user++)
        {
            Row position = Positions[user],
                key = Fades.Keys[user];
            var start = Vector256.Create(scene.Sorted ? 0 : user);
            for (nint i = 0; i < Row.Length; i++)
            {
                var count = start;
                foreach (var rival in rivals)
                {
                    count -= Vector256.GreaterThan(rival.Bits(i), key.Bits(i));
                }

                position.SetBits(i, count);
            }
        }
    }

    /// <summary>Given the symbols, the channel errors are more Gaussian noise, independent between antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale()
    {
        var variance = scratch.Fill(1);
        float leak = (float)scene.Leak;
        for (int user = 0; user < Amplitudes.Length; user++)
        {
            var (amplitude, slicer) = (Amplitudes[user], Slicers[user]);
            positionAmplitudes.LookUp(Positions[user], amplitude);
            float scale = (float)(Math.Sqrt(scene.Strengths[user]) * scene.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] *= scale;
                variance[i] += amplitude[i] * leak * amplitude[i] * slicer.Points<IAlphabet.Any>(i).Power;
            }
        }

        foreach (var amplitude in leak > 0 ? Amplitudes : [])
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] /= Vector256.Sqrt(variance[i]);
            }
        }
    }
}
