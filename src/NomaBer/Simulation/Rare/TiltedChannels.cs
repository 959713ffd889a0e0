using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The channels of a vector of trials, over one antenna's root mean square. Every direction is drawn from its own law. An
/// <see cref="OutageTilt"/> then replaces the interferers', and a <see cref="NullingTilt"/> the erring user's.
/// </summary>
internal sealed class TiltedChannels(CauseDraws draws, NullingBound? bound, BufferedRandom random)
{
    private readonly LinkLaws laws = draws.Laws;
    private readonly GramSchmidt basis = new(draws.Laws.Link.Antennas, draws.Laws.Link.Users);
    private readonly Pairs[] direction = new Pairs[draws.Laws.Link.Antennas];
    private readonly Pairs[] other = new Pairs[draws.Laws.Link.Antennas];

    // By user: 1 − q of the outage's tilt.
    private readonly Doubles[] remainders = new Doubles[draws.Laws.Link.Users];

    // For each interferer of a nulling tilt: who it is, and its squared amplitude, which is 0 in a lane that has fewer.
    private readonly Doubles[] interferers = new Doubles[draws.Laws.Link.Users];
    private readonly Doubles[] energies = new Doubles[draws.Laws.Link.Users];
    private readonly Pairs[][] columns = ComplexLanes.Take(bound is null ? 0 : draws.Laws.Link.Users - 1, draws.Laws.Link.Antennas);

    // The erring user, the nulling tilt's θ, and the interferers that there are, in each lane and at most.
    private Doubles erring;
    private Doubles thetas;
    private Doubles counts;
    private int most;

    /// <summary>By user and antenna.</summary>
    public Pairs[][] Channels { get; } = ComplexLanes.Take(draws.Laws.Link.Users, draws.Laws.Link.Antennas);

    /// <summary>It returns ln(true density / density drawn from).</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles Draw()
    {
        for (int user = 0; user < Channels.Length; user++)
        {
            laws.Directions[user].Draw(random, draws.Lengths[user], Channels[user]);
        }

        var logRatios = ReadTilts() ? LeanInterferers() : Doubles.Zero;
        var nulls = Lanes.GreaterThan(thetas, Doubles.Zero);
        logRatios += nulls.Any() ? DrawErring(nulls) & nulls : Doubles.Zero;
        for (int user = 0; user < Channels.Length; user++)
        {
            ComplexLanes.Scale(Channels[user], draws.Lengths[user], Channels[user]);
        }

        return logRatios;
    }

    /// <summary>Reads each lane's tilt, and says whether any interferer leans.</summary>
    [MethodImpl(Compile.Apart)]
    private bool ReadTilts()
    {
        bool leans = false;
        most = 0;
        Array.Clear(energies);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (tilt, at, users, count) = (draws.TiltOf(lane), draws.CauseOf(lane).Position, draws.Users[lane], 0);
            var outage = tilt as OutageTilt;
            (erring.At(lane), thetas.At(lane)) = (users[at], outage is null ? tilt.Parameter : 0);
            for (int position = 0; position < users.Length; position++)
            {
                var (user, role, norm) = (users[position], position < at ? Role.Earlier : Role.Later, draws.Norm(lane, position));
                leans |= (remainders[user].At(lane) = position == at ? 1 : outage?.Remainder(role, user, position, norm) ?? 1) < 1;
                if (position != at && thetas.At(lane) > 0 && tilt.Interferes(role))
                {
                    (interferers[count].At(lane), energies[count++].At(lane)) = (user, norm * norm * bound!.Energy(user, position));
                }
            }

            (counts.At(lane), most) = (count, Math.Max(most, count));
        }

        return leans;
    }

    /// <summary>The angular Gaussian law about the erring user's direction.</summary>
    [MethodImpl(Compile.Apart)]
    private Doubles LeanInterferers()
    {
        var (target, logRatios) = (other, Doubles.Zero);
        ComplexLanes.Pick(Channels, erring, target);
        for (int user = 0; user < Channels.Length; user++)
        {
            var rest = remainders[user];
            var leans = Lanes.LessThan(rest, Doubles.One);
            if (leans.Any())
            {
                random.Fill(direction);
                ComplexLanes.Subtract(direction, target, random.Gaussians() * Lanes.Sqrt((Doubles.One - rest) / rest));
                ComplexLanes.Normalise(direction);
                ComplexLanes.Copy(direction, leans, Channels[user]);
                var logDensity = laws.Directions[user].LogDensity(draws.Lengths[user], direction);

                // The squared sine is summed by itself, as 1 − c would cancel.
                var cosine = ComplexLanes.Project(direction, target);
                ComplexLanes.Subtract(direction, target, cosine);
                var logPassed = DoubleLanes.Log(ComplexLanes.SquaredLength(direction) + (rest * cosine.Power));
                logRatios += ((logPassed * direction.Length) - DoubleLanes.Log(rest) + logDensity) & leans;
            }
        }

        return logRatios;
    }

    /// <summary>
    /// A Gaussian with the covariance (I + θΛ)⁻¹ = (I + θ·QQᴴ)/(1 + θ), where Q is the upper part of the QR factors of
    /// [B; √(1 + θ)·I]. Under zf the lower part is 0.
    /// </summary>
    [MethodImpl(Compile.Apart)]
    private Doubles DrawErring(Doubles nulls)
    {
        for (int index = 0; index < most; index++)
        {
            ComplexLanes.Pick(Channels, interferers[index], columns[index]);
        }

        var logInverses = Factorise(Lanes.Sqrt(Doubles.One + thetas));
        random.Fill(direction);
        for (int index = 0; index < most; index++)
        {
            ComplexLanes.Subtract(direction, basis.Remainder(index)[..direction.Length], random.Gaussians() * Lanes.Sqrt(thetas * basis.InverseSquaredLength(index)));
        }

        ComplexLanes.Normalise(direction);
        ComplexLanes.Put(direction, erring.Where(nulls, -Doubles.One), Channels);

        // det(I + θΛ) = (1 + θ)^(A − m)·det((1 + θ)I + BᴴB)/det(I + BᴴB). Under mmse that holds with columns of zeros among the m.
        var spanned = bound!.Projects ? counts : Lanes.Create((double)most);
        var logDeterminant = (Lanes.Create((double)direction.Length) - spanned) * DoubleLanes.Log(Doubles.One + thetas);
        logDeterminant += bound.Projects ? Doubles.Zero : Factorise(Doubles.One) - logInverses;
        var passed = basis.Add(direction, Doubles.One);
        return (DoubleLanes.Log(Doubles.One + (thetas * passed)) * direction.Length) - logDeterminant + ErringLogDensity();
    }

    /// <summary>Factorises the interferers, and under mmse returns −ln det(ρ²I + BᴴB).</summary>
    [MethodImpl(Compile.Apart)]
    private Doubles Factorise(Doubles extension)
    {
        var logInverses = Doubles.Zero;
        basis.Reset(direction.Length, bound!.Projects ? Doubles.Zero : extension);
        for (int index = 0; index < most; index++)
        {
            basis.Add(columns[index], Lanes.Sqrt(energies[index]));
            logInverses += bound.Projects ? Doubles.Zero : DoubleLanes.Log(basis.InverseSquaredLength(index));
        }

        return logInverses;
    }

    /// <summary>Users of one law are taken together.</summary>
    [MethodImpl(Compile.Apart)]
    private Doubles ErringLogDensity()
    {
        Doubles logs = default, lengths = default, lanes = default;
        for (int user = 0; user < Channels.Length; user++)
        {
            lengths = draws.Lengths[user].Where(erring.Is(user), lengths);
            lanes |= erring.Is(user);
            if (user + 1 == Channels.Length || laws.Directions[user + 1] != laws.Directions[user])
            {
                (logs, lanes) = (laws.Directions[user].LogDensity(lengths, direction).Where(lanes, logs), default);
            }
        }

        return logs;
    }
}
