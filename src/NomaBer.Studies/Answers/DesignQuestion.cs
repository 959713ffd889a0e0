namespace NomaBer.Studies;

/// <summary>The uplink and the method that a design command's settings describe.</summary>
internal sealed class DesignQuestion
{
    public DesignQuestion(SettingSet settings, bool needsPowers)
    {
        Settings = settings;
        Uplink = UplinkSettings.Read(settings, UplinkSettings.ReadUsers(settings), needsPowers);
        Unit =
            settings.OneOf("ebn0", "esn0", "snr") == "esn0"
                ? SnrUnit.EsN0
                : settings.Read("snr", text => Names.Choose(text, Enum.GetValues<SnrUnit>(), Names.Key), SnrUnit.EbN0);
        var methods = MethodSettings.Read(settings);
        if (UplinkSettings.ReadOrders(settings).Length > 1 || methods.Requested.Length > 1)
        {
            throw settings.Error(methods.Requested.Length > 1 ? "method" : "order", "a design takes one value here, not a list; ask once for each");
        }

        // An answer for given powers reads their floor, so its method must reach that far.
        var noise = needsPowers ? ErrorFloor.ReadAt(Uplink, Unit) : Noise.ForWeakest(Uplink, Unit, 0);
        var all = methods.CreateAll();
        string name = methods.Requested[0];
        name = name == MethodSettings.Auto ? DesignMethod.Choose(Uplink, noise, null).Name : name;
        Method = settings.Blame("method", () =>
            DesignMethod.Choose(Uplink, noise, MethodSettings.Resolve(all, name, Uplink, Noise.ForWeakest(Uplink, Unit, 0)))
        );
    }

    /// <summary>Chooses the unit where there is no SNR to give.</summary>
    public static SettingKey SnrKey { get; } = new("snr", "ebn0|esn0", "Whether users have equal energy per bit or per symbol. [ebn0]");

    public SettingSet Settings { get; }

    public Uplink Uplink { get; }

    public SnrUnit Unit { get; }

    public ErrorRateMethod Method { get; }

    public string MetricName => Names.InPrint(Method.Metric);

    /// <summary>The columns that say how a rate was made and how sure it is.</summary>
    public static string[] BoundColumns => ["low", "high", "method"];

    public object?[] Bounds(ErrorRate? rate) => [rate?.Low, rate?.High, rate is null ? null : Method.Name];

    /// <summary>An answer whose text is the conventions, a table for people and a conclusion.</summary>
    public Answer Answer(DataTable data, string[] header, IEnumerable<string[]> rows, bool givenPowers, params string[] conclusion) =>
        new(data with { Study = StudyRecord.Of(Settings) }, writer =>
        {
            var lines = Conventions
                .Of(Uplink, Unit, name => name == Sweep.PowerRatio && !givenPowers)
                .Append(Conventions.Of(Method))
                .Append($"With the {Conventions.Of(Uplink.Order)}:");
            writer.WriteLine(string.Join(writer.NewLine, lines) + writer.NewLine);
            TextGrid.Write(writer, header, rows);
            writer.WriteLine(string.Concat(conclusion.Select(line => writer.NewLine + line)));
        })
        { Warnings = [.. StudyWarnings.PowerSum(Settings, Uplink), .. StudyWarnings.Unused(Settings, [Method])] };
}
