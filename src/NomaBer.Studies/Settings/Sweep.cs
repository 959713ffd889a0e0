namespace NomaBer.Studies;

/// <summary>An axis of a study beside the SNR.</summary>
/// <param name="Name">Such as power-ratio-db or gain-db.1.</param>
/// <param name="Range">The values as they were written.</param>
/// <param name="Values">The values.</param>
internal sealed record Sweep(string Name, string Range, double[] Values)
{
    public const string PowerRatio = "power-ratio-db";

    private const string GainPrefix = "gain-db.";

    public string Column => ColumnOf(Name);

    public static string ColumnOf(string name) => name.Replace('-', '_').Replace('.', '_');

    public static string[] NamesFor(int users) =>
        [PowerRatio, "csi-error", "antennas", .. Enumerable.Range(1, users).Select(user => Invariant($"{GainPrefix}{user}"))];

    /// <summary>What a result column is called in a figure or a table, and its unit.</summary>
    public static (string Name, string? Unit) InPrint(string column) =>
        column switch
        {
            "power_ratio_db" => ("Power ratio", "dB"),
            "csi_error" => ("CSI error", null),
            "antennas" => ("Antennas", null),
            _ => ($"Gain of user {column.Split('_')[^1]}", "dB"),
        };

    public static Sweep Parse(string text, int users)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var range])
        {
            throw new InvalidInputException($"{Text.Quote(text)} is not NAME=RANGE; write for example {PowerRatio}=0:1:20");
        }

        name = Names.Choose(name, NamesFor(users), known => known);
        return name == PowerRatio && users == 1
            ? throw new InvalidInputException("1 user has no power ratio; give two or more gains")
            : new(name, range, Numbers.ParseRange(range));
    }

    public Uplink Apply(Uplink uplink, double value)
    {
        switch (Name)
        {
            case PowerRatio:
                return uplink with { Powers = Powers.FromRatioDb(value, uplink.Users.Count) };
            case "csi-error":
                return uplink with { CsiError = value };
            case "antennas":
                return uplink with { Antennas = UplinkSettings.ParseAntennas(Numbers.Format(value)) };
            default:
                long swept = Numbers.ParseWhole(Name[GainPrefix.Length..]) - 1;
                return uplink.WithUsers((user, index) => index == swept ? user with { Gain = Gain.FromDb(value) } : user);
        }
    }
}
