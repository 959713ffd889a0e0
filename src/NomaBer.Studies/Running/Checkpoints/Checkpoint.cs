using System.Collections.Concurrent;
using System.Diagnostics;

namespace NomaBer.Studies;

/// <summary>
/// A folder of finished work: whole points of formulas, and blocks of simulations. An item is found by a hash of all
/// that it depends on, so work from another study is never mixed in. Resuming and sharding are the same thing to it.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    /// <summary>
    /// Written into each piece. A block is an independent sample whatever kernel or CPU drew it, and its stream is made
    /// from its number, so no new block repeats a stored one's draws. Every released kernel's work therefore counts.
    /// </summary>
    public const string KernelVersion = "4";

    private static readonly string[] KnownKernels = ["1", "1-fma", "2", "3", KernelVersion];

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250),
        LongestWait = TimeSpan.FromMinutes(1);

    private readonly string folder;
    private readonly Dictionary<string, string> stored = [];
    private readonly ConcurrentQueue<(string, string)> unsaved = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock saving = new();
    private readonly Timer timer;
    private TimeSpan lastSave;
    private bool isFailing;

    public Checkpoint(string folder, Shard shard, Action<string> warn)
    {
        (this.folder, Shard) = (folder, shard);
        Load(warn);
        timer = new Timer(_ => SaveIfDue(warn), null, Tick, Tick);
    }

    public Shard Shard { get; }

    /// <summary>The keys of the jobs that have blocks.</summary>
    private HashSet<string> Begun => field ??= [.. stored.Keys.Where(key => key.Contains(' ')).Select(key => key[..key.IndexOfAny([' ', '.'])])];

    public Estimates? Find(Job job) => stored.TryGetValue(JobKey.Of(job), out string? text) ? ItemText.ToRates(text, job) : null;

    public void Add(Job job, Estimates rates) => Add(JobKey.Of(job), ItemText.Of(rates));

    /// <summary>The store of one simulation. Its place in the study staggers its blocks over the shards. One that was begun under loose bounds goes on so.</summary>
    public IBlockStore BlocksOf(Job job, int place) =>
        JobKey.Loose(job) is { } loose && Begun.Contains(loose) ? new Blocks(this, loose, place, true) : new Blocks(this, JobKey.Of(job), place, false);

    /// <summary>Says so if the folder holds blocks that an earlier release computed for this study by importance.</summary>
    public IEnumerable<string> Retired(Study study)
    {
        var method = study.Methods.Simulation;
        bool asked = study.Methods.Requested.Intersect([method.Name, MethodSettings.Auto]).Any();
        int points = asked && Begun.Count > 0 ? study.Jobs.Select(job => JobKey.Retired(job, method)).Intersect(Begun).Count() : 0;
        if (points > 0)
        {
            yield return Invariant(
                $"{folder} holds importance blocks of {points} point(s) from an earlier sampler, which could miss errors; they stay on disk, but are not used"
            );
        }
    }

    /// <summary>Records the hash of each file that the study reads, and says so where the folder has another for it. Keys hold that of its values.</summary>
    public List<string> Notice(IEnumerable<FileName> files)
    {
        List<string> changes = [];
        foreach (var file in files.DistinctBy(file => file.Path))
        {
            string key = Invariant($"samples:{RandomStream.KeyOf(file.Path):x32}");
            if (stored.TryGetValue(key, out string? hash) && hash != file.Hash)
            {
                changes.Add($"{file.Path} has changed since {folder} was written; work done with other values stays on disk, but is not used");
            }

            if (hash != file.Hash)
            {
                Add(key, file.Hash!);
            }
        }

        return changes;
    }

    /// <summary>Writes what is not yet on disk. If that fails, the items wait for the next try; it warns, or else throws.</summary>
    public void Save(Action<string>? warn)
    {
        lock (saving)
        {
            var items = unsaved.ToArray();
            if (items.Length == 0)
            {
                return;
            }

            try
            {
                lastSave = clock.Elapsed;
                PieceFile.Write(folder, items, KernelVersion);
                Array.ForEach(items, _ => unsaved.TryDequeue(out var _));
                isFailing = false;
            }
            catch (IOException error) when (warn is not null)
            {
                if (!isFailing)
                {
                    warn($"the checkpoint lacks the latest work, as {error.Message}");
                }

                isFailing = true;
            }
        }
    }

    public void Dispose() => timer.Dispose();

    private void Add(string key, string numbers) => unsaved.Enqueue((key, numbers));

    /// <summary>Saves less often as the run grows long, so that a kill loses a twentieth at most and files stay few.</summary>
    private void SaveIfDue(Action<string> warn)
    {
        if (clock.Elapsed - lastSave >= TimeSpan.FromTicks(Math.Min(LongestWait.Ticks, clock.Elapsed.Ticks / 20)))
        {
            Save(warn);
        }
    }

    private void Load(Action<string> warn)
    {
        int foreign = 0;
        foreach (string path in Directory.EnumerateFiles(folder, "*" + PieceFile.Extension).Order(StringComparer.Ordinal))
        {
            try
            {
                if (PieceFile.Read(path) is not var (kernel, items))
                {
                    warn($"{path} is damaged; it is set aside, and its work is computed again");
                    File.Move(path, Path.ChangeExtension(path, ".damaged"), overwrite: true);
                }
                else if (!KnownKernels.Contains(kernel))
                {
                    foreign++;
                }
                else
                {
                    foreach (var (key, numbers) in items)
                    {
                        stored[key] = numbers;
                    }
                }
            }
            catch (FileNotFoundException)
            {
                // Another shard has just set it aside.
            }
        }

        if (foreign > 0)
        {
            warn(Invariant($"{foreign} piece(s) in {folder} come from another version of the kernel, and are not used"));
        }
    }

    private sealed class Blocks(Checkpoint checkpoint, string job, int place, bool hasLooseBounds) : IBlockStore
    {
        public bool HasLooseBounds => hasLooseBounds;

        public bool IsShared => checkpoint.Shard.Count > 1;

        public bool Owns(Block block) => checkpoint.Shard.Owns(place + block.Index);

        public Tally? Find(Block block) => checkpoint.stored.TryGetValue(Key(block), out string? text) ? ItemText.ToTally(text, block.Trials) : null;

        public void Add(Block block, Tally tally) => checkpoint.Add(Key(block), ItemText.Of(tally));

        public IWorkStore OfTurn(int user) => new Blocks(checkpoint, Invariant($"{job}.{user}"), place + user, hasLooseBounds);

        private string Key(Block block) => Invariant($"{job} {block.Index} {block.Trials}");
    }
}
