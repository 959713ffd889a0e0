namespace NomaBer.Studies;

/// <summary>The commands <c>ber</c> and those of the other metrics: a <see cref="Study"/>, with its checkpoint and its cluster.</summary>
internal static class BerQuestion
{
    private static readonly (int, int, string) OneStudy = (0, 1, "A study in TOML, or a JSON result to run again. Options override its keys.");

    public static Question Declaration { get; } =
        new("ber", "Compute each user's error rate, exactly or by simulation, as a table, a data file and a figure.", StudySettings.OfFile, Run)
        {
            Files = OneStudy,
            Underlying = ReadStudyFile,
            Examples =
            [
                "--modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --order dynamic,fixed --method exact,montecarlo --plot ber.png",
                "--link downlink --modulation bpsk --power 0.75,0.25 --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6 --plot ber.png",
                "--modulation 4qam --gain-db 10,5 --power 0.8,0.2 --sweep receiver=sic,joint-ml --total --plot receivers.png",
                "--modulation 4qam --gain-db 20,14,8 --power-ratio-db 8 --ebn0 0:10:100 --output rates.csv",
                "--modulation 16qam --gain-db 10,0 --ebn0 30 --sweep power-ratio-db=5:1:25 --plot ratio.pdf",
                "--link downlink --modulation 4qam --gain-db 0,10 --ebn0 20 --sweep power-split=0.55:0.01:0.99 --user-names Far,Near --plot a1.pdf",
                "study.toml --checkpoint work --slurm 16 -- --time=30",
            ],
        };

    public static Question Outage { get; } =
        Of(
            Metric.Outage,
            "Compute the probability that each user's rate falls short of its target. It is ber with --metric outage.",
            "--target-rate 1 --gain-db 6,0 --power 0.7,0.3 --plot outage.png",
            "--link downlink --target-rate 1,2 --gain-db 0,10 --power 0.75,0.25 --sweep access=noma,oma --total"
        );

    public static Question Rate { get; } =
        Of(
            Metric.Rate,
            "Compute each user's mean rate in bit/s/Hz. It is ber with --metric rate.",
            "--gain-db 6,0 --power 0.7,0.3 --total --sweep access=noma,oma --plot rate.png",
            "--gain-db 3,0,-2 --power 0.5,0.3,0.2 --antennas 4 --combiner mmse --sic-residual 0.01"
        );

    public static Question Bler { get; } =
        Of(
            Metric.Bler,
            "Compute the share of each user's packets that are lost, with the 5G code or the normal approximation. It is ber with --metric bler.",
            "--modulation 4qam --payload 160 --block-length 216 --gain-db 6,0 --power 0.7,0.3 --esn0 0:2:30 --sweep code=ldpc,ideal --plot bler.png",
            "--code ideal --payload 80,200 --block-length 100 --link downlink --gain-db 0,10 --power 0.8,0.2"
        );

    public static Question Throughput { get; } =
        Of(
            Metric.Throughput,
            "Compute the payload that arrives from each user, in bit/s/Hz. It is ber with --metric throughput.",
            "--modulation 4qam --payload 160 --block-length 216 --gain-db 6,0 --power 0.7,0.3 --esn0 0:2:20 --total --sweep access=noma,oma"
        );

    private static Question Of(Metric metric, string description, params string[] examples) =>
        new(
            Names.Of(metric),
            description,
            [.. StudySettings.OfFile.Except([MethodOptions.Measured])],
            (settings, caller) => Run(settings.With(MethodOptions.Measured.Name, Names.Of(metric)), caller)
        )
        {
            Files = OneStudy,
            Underlying = ReadStudyFile,
            Examples = examples,
        };

    internal static SettingSet? ReadStudyFile(SettingSet given) =>
        given.Items(RunSettings.Files.Name) switch
        {
            [var word] when Numbers.TryParse(word, out _) && !File.Exists(word) => throw new InvalidInputException(
                $"{Text.Quote(word)} belongs to no option; write a list with commas and no spaces"
            ),
            [var path] => StudyFile.Read(path),
            _ => null,
        };

    private static Answer? Run(SettingSet settings, Caller caller)
    {
        var study = new Study(settings);
        bool chooses = ((Setting[])[FigureSettings.Across, FigureSettings.Show, FigureSettings.Panels, FigureSettings.Overlay])
            .Any(setting => settings.Has(setting.Name) && !settings.IsFromFile(setting.Name));
        if (settings.Has(RunSettings.Plot.Name) || chooses)
        {
            settings.Blame(RunSettings.Plot.Name, () => StudyResult.CheckFigure(study));
        }

        var (folder, shard, tasks) = ReadCluster(settings, caller);
        study.Warnings.ToList().ForEach(caller.Warn);
        if (tasks > 0)
        {
            caller.RunShards!(study, folder!, tasks);
        }

        using var checkpoint = folder is null ? null : new Checkpoint(folder, shard, caller.Warn);
        checkpoint?.Retired(study).Concat(checkpoint.Notice(settings.Files.Names)).ToList().ForEach(caller.Warn);
        var runner = new StudyRunner(study) { Progress = caller.Progress, Checkpoint = checkpoint };
        var result = caller.RunStudy?.Invoke(runner) ?? runner.Run(caller.Cancellation);

        // A shard's work is nowhere else. Any other result is worth more than its checkpoint.
        bool isShard = settings.Has(RunSettings.Part.Name);
        checkpoint?.Save(isShard ? null : caller.Warn);
        if (!result.IsComplete && caller.Cancellation.IsCancellationRequested)
        {
            string resumes = folder is null ? "" : "; the same command goes on from here";
            caller.Say(Invariant($"interrupted with {result.FinishedJobs} of {study.Jobs.Count} results finished{resumes}"));
        }
        else if (isShard)
        {
            string files = settings.Has(RunSettings.Output.Name) || settings.Has(RunSettings.Plot.Name) ? ", and to write its files" : "";
            caller.Say(Invariant($"part {shard.Index} of {shard.Count} is in {folder}; run the command without --shard to gather{files}"));
        }

        return isShard || result.Rows.Count == 0 ? null : result.ToAnswer();
    }

    private static (string? Folder, Shard Shard, int Tasks) ReadCluster(SettingSet settings, Caller caller)
    {
        var shard = RunSettings.Part.Read(settings, Shard.Whole);
        int tasks = RunSettings.Slurm.Read(settings);
        if (settings.OneOf(RunSettings.Part.Name, RunSettings.Slurm.Name) is { } key)
        {
            string? fault =
                caller.RunShards is null ? "only the command line runs a study in parts; leave it out"
                : !settings.Has(RunSettings.CheckpointFolder.Name)
                    ? "the parts need a folder to meet in; add --checkpoint DIR, on a disk that every machine sees"
                : null;
            if (fault is not null)
            {
                throw settings.Error(key, fault);
            }
        }

        return (RunSettings.CheckpointFolder.Read(settings), shard, tasks);
    }
}
