namespace NomaBer;

/// <summary>The trivial bound, whose every factor is 1 whatever is sent.</summary>
internal sealed class NoTilt(LinkLaws laws) : Tilt(laws, 0)
{
    private readonly int nodes = laws.Grid.Nodes.Length;

    protected override double[] Tabulate(Role role, int user, int position) => new double[nodes];
}
