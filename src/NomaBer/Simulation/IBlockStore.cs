namespace NomaBer;

/// <summary>Keeps the finished blocks of one point, and says which are this process's to compute. Any thread may call it.</summary>
internal interface IBlockStore : IWorkStore
{
    /// <summary>Whether other processes compute some of the blocks.</summary>
    bool IsShared { get; }

    /// <summary>Whether its blocks are those of <see cref="ScaledLink.HasLooseBounds"/>.</summary>
    bool HasLooseBounds { get; }

    bool Owns(Block block);

    Tally? Find(Block block);

    void Add(Block block, Tally tally);
}
