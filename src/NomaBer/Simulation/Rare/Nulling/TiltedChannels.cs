using System.Numerics;

namespace NomaBer;

/// <summary>One trial's channels under a <see cref="NullingTilt"/>, over one antenna's root mean square.</summary>
internal sealed class TiltedChannels(LinkLaws laws, ScalarRandom random)
{
    private readonly GramSchmidt basis = new(laws.Link.Antennas, laws.Link.Users);
    private readonly int antennas = laws.Link.Antennas;

    /// <summary>By user and antenna.</summary>
    public Complex[][] Channels { get; } = [.. laws.Norms.Select(_ => new Complex[laws.Link.Antennas])];

    /// <summary>Draws every direction: the erring user's near the interferers' span, and the rest from their laws. It returns ln of the likelihood ratio.</summary>
    public double Draw(NullingTilt tilt, int erring, ReadOnlySpan<int> users, ReadOnlySpan<double> norms)
    {
        double logRatio = 0;
        for (int position = 0; position < users.Length; position++)
        {
            int user = users[position];
            logRatio += laws.Norms[user].LogDensity(norms[position]);
            if (position != erring || tilt.Parameter == 0)
            {
                laws.Directions[user].Draw(random, 0, Length(user, norms[position]), [], Channels[user]);
            }
        }

        logRatio += tilt.Parameter > 0 ? DrawErring(tilt, erring, users, norms) : 0;
        for (int position = 0; position < users.Length; position++)
        {
            foreach (ref var entry in Channels[users[position]].AsSpan())
            {
                entry = entry.Times(Length(users[position], norms[position]));
            }
        }

        return logRatio;
    }

    /// <summary>
    /// Turns the antennas so that the channels, taken in the given order, form a triangle. That changes no decision, and a
    /// channel's small part outside the span of those before it becomes an entry of its own, which single precision keeps.
    /// It returns the number of entries that can be other than 0.
    /// </summary>
    public int Triangulate(ReadOnlySpan<int> order)
    {
        int rows = Math.Min(antennas, order.Length);
        basis.Reset(antennas, 0);
        foreach (int user in order)
        {
            basis.Add(Channels[user], 1);
            Array.Clear(Channels[user]);
            basis.Coordinates.AsSpan(0, rows).CopyTo(Channels[user]);
        }

        return rows;
    }

    private double Length(int user, double norm) => norm / Math.Sqrt(laws.Link.Strengths[user]);

    /// <summary>
    /// A Gaussian with the covariance (I + θΛ)⁻¹ = (I + θ·QQᴴ)/(1 + θ), where Q is the upper part of the QR factors of
    /// [B; √(1 + θ)·I]. Under zf the lower part is 0.
    /// </summary>
    private double DrawErring(NullingTilt tilt, int erring, ReadOnlySpan<int> users, ReadOnlySpan<double> norms)
    {
        double theta = tilt.Parameter;
        int user = users[erring];
        var direction = Channels[user].AsSpan();
        double logLengths = Factorise(tilt, erring, users, norms, Math.Sqrt(1 + theta));
        foreach (ref var entry in direction)
        {
            entry = random.Gaussian();
        }

        for (int index = 0; index < basis.Count; index++)
        {
            var along = basis.Remainder(index);
            var share = random.Gaussian().Times(Math.Sqrt(theta / basis.SquaredLength(index)));
            for (int antenna = 0; antenna < direction.Length; antenna++)
            {
                direction[antenna] += along[antenna] * share;
            }
        }

        Sphere.Normalise(direction);

        // det(I + θΛ) = (1 + θ)^(A − m)·det((1 + θ)I + BᴴB)/det(I + BᴴB).
        double logDeterminant = (direction.Length - basis.Count) * Math.Log(1 + theta);
        logDeterminant += tilt.Bound.Projects ? 0 : logLengths - Factorise(tilt, erring, users, norms, 1);
        double passed = basis.Add(direction, 1);
        double logDensity = laws.Directions[user].LogDensity(Length(user, norms[erring]), direction);
        return (direction.Length * Math.Log(1 + (theta * passed))) - logDeterminant + logDensity;
    }

    /// <summary>Factorises the interferers, whose channels are still unit vectors, and returns ln det(ρ²I + BᴴB).</summary>
    private double Factorise(NullingTilt tilt, int erring, ReadOnlySpan<int> users, ReadOnlySpan<double> norms, double extension)
    {
        double logLengths = 0;
        basis.Reset(antennas, tilt.Bound.Projects ? 0 : extension);
        for (int position = 0; position < users.Length; position++)
        {
            if (position != erring && tilt.Interferes(position < erring ? Role.Earlier : Role.Later))
            {
                basis.Add(Channels[users[position]], norms[position] * Math.Sqrt(tilt.Bound.Energy(users[position], position)));
                logLengths += Math.Log(basis.SquaredLength(basis.Count - 1));
            }
        }

        return logLengths;
    }
}
