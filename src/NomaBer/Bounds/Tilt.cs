namespace NomaBer;

/// <summary>
/// A bound on one decision, given the users' norms, that has one factor for each user and one free parameter. Any value of
/// the parameter gives a bound, and 0 gives the trivial one. An interferer's factor never falls as its norm grows.
/// </summary>
internal abstract class Tilt(LinkLaws laws, double parameter)
{
    private readonly Dictionary<(Role, int, int), double[]> tables = [];

    public double Parameter => parameter;

    /// <summary>Whether a user in a role is heard beside the one that errs.</summary>
    public bool Interferes(Role role) => role == Role.Later || (role == Role.Earlier && laws.Link.Model.Receiver == Receiver.Linear);

    /// <summary>The logarithm of the factor that a user adds to the bound, at each node of its norm.</summary>
    public double[] LogFactors(Role role, int user, int position)
    {
        if (!tables.TryGetValue((role, user, position), out double[]? table))
        {
            tables[(role, user, position)] = table = Tabulate(role, user, position);
        }

        return table;
    }

    protected abstract double[] Tabulate(Role role, int user, int position);
}
