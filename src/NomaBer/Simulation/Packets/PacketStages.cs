using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The receivers of packets: who is tried when, and with whom cancelled. A user's value is 1 where its packet is lost.</summary>
internal sealed class PacketStages : Stages
{
    private readonly ScaledLink link;
    private readonly PacketChannels channels;
    private readonly PacketDecoding decoding;
    private readonly PacketRanking? bySinr;

    // Masks of trials. By user: it is decoded, cancelled in this try, or has not been tried since the last success.
    private readonly Row[] decoded;
    private readonly Row[] cancelled;
    private readonly Row[] untried;
    private readonly Row tried;
    private readonly Row unused;

    public PacketStages(SinrModel model, RowPool pool)
        : base(model, pool)
    {
        link = model.Link;
        channels = PacketChannels.For(link, pool);
        var combiner = new PacketCombiner(link, channels);
        decoding = link.Model.Packets!.IsCoded ? new LdpcDecoding(link, channels, combiner, pool) : new IdealDecoding(link, channels, combiner, pool);
        bySinr = PacketRanking.For(link, channels, combiner);
        (decoded, cancelled, untried) = (pool.Take(link.Users), pool.Take(link.Users), pool.Take(link.Users));
        (tried, unused) = (pool.Take(), pool.Take());
    }

    public static Coverage Coverage { get; } =
        Coverage.OfIdealPackets()
            .Sending(Kinds.Grids, Kinds.Gaussian)
            .AnyChannel()
            .EveryReceiver()
            .WithRounds()
            .WholeCell()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm), nameof(Link.IsOrthogonal), nameof(Link.LlrScale));

    public override Row[] Positions => channels.Positions;

    public override Row[]? Powers => channels.Powers;

    public override int MostTrials => channels.Fades.MostTrials;

    public PacketChannels Channels => channels;

    private int Vectors => channels.Fades.Vectors;

    private bool Propagates => link.Model.Receiver == Receiver.Sic;

    public override void Draw(ref RandomStream stream)
    {
        channels.Draw(ref stream, Wanted);
        bySinr?.Rank();
        Receive(ref stream, Wanted);
    }

    /// <summary>Sends and decodes packets over the first trials that the channels hold.</summary>
    public void Receive(ref RandomStream stream, int count)
    {
        channels.Fades.Use(count);
        unused.Integers.Fill(-1);
        unused.Integers[..count].Clear();
        decoding.Send(ref stream);
        for (int user = 0; user < link.Users; user++)
        {
            if (user == 0 || channels is DownlinkPackets)
            {
                (channels as DownlinkPackets)?.Listen(user);
                decoding.Receive(ref stream);
                Decode();
            }

            FindLosses(user);
        }
    }

    private void Decode()
    {
        Array.ForEach(decoded, row => row.Fill(0));
        if (link.Model.Receiver == Receiver.IterativeSic)
        {
            Array.ForEach(untried, row => row.Integers.Fill(-1));
            while (TriesAnybody()) { }

            return;
        }

        for (int user = 0; user < link.Users; user++)
        {
            if (Propagates || (channels.Listener ?? user) == user)
            {
                PrepareStage(user);
                decoding.Try(user, tried, cancelled, decoded[user]);
            }
        }
    }

    /// <summary>
    /// Up to the first failure all earlier users are cancelled, so a user can be tried before they are. It is not tried where one of
    /// them is known to have failed, or where it comes after the listener.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareStage(int user)
    {
        for (int vector = 0; vector < Vectors; vector++)
        {
            var skipped = channels.Listener is { } listener ? channels.IsBefore(listener, user, vector) : Floats.Zero;
            for (int other = 0; other < link.Users; other++)
            {
                var isEarlier = channels.IsBefore(other, user, vector);
                cancelled[other][vector] = link.Model.Receiver == Receiver.Linear ? Floats.Zero : isEarlier;
                skipped |= Propagates && other < user ? Lanes.AndNot(isEarlier, decoded[other][vector]) : Floats.Zero;
            }

            tried[vector] = ~(skipped | unused[vector]);
        }
    }

    /// <summary>One round. A try with nobody newly cancelled would end as the last did, and a listener stops once it has its own packet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TriesAnybody()
    {
        bool triesAnybody = false;
        for (int position = 0; position < link.Users; position++)
        {
            for (int user = 0; user < link.Users; user++)
            {
                if (PrepareTry(user, position))
                {
                    decoding.Try(user, tried, decoded, decoded[user]);
                    Reopen(user);
                    triesAnybody = true;
                }
            }
        }

        return triesAnybody;
    }

    [MethodImpl(Compile.Apart)]
    private bool PrepareTry(int user, int position)
    {
        var any = Ints.Zero;
        for (int vector = 0; vector < Vectors; vector++)
        {
            var done = decoded[user][vector] | (channels.Listener is { } listener ? decoded[listener][vector] : Floats.Zero);
            var due = untried[user][vector] & Lanes.Equals(Positions[user].Bits(vector), Lanes.Create(position)).AsSingle();
            tried[vector] = Lanes.AndNot(due, done | unused[vector]);
            untried[user][vector] ^= due;
            any |= tried.Bits(vector);
        }

        return any != Ints.Zero;
    }

    [MethodImpl(Compile.Apart)]
    private void Reopen(int user)
    {
        foreach (var row in untried)
        {
            for (int vector = 0; vector < Vectors; vector++)
            {
                row[vector] |= tried[vector] & decoded[user][vector];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLosses(int user)
    {
        for (int vector = 0; vector < Vectors; vector++)
        {
            var lost = ~decoded[user][vector];
            for (int other = 0; Propagates && other < link.Users; other++)
            {
                lost |= Lanes.AndNot(channels.IsBefore(other, user, vector), decoded[other][vector]);
            }

            Values[user][vector] = lost & Floats.One;
        }
    }
}
