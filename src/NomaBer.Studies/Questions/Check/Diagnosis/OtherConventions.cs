namespace NomaBer.Studies;

/// <summary>The studies that differ from one only in what papers define differently, in every combination.</summary>
internal sealed class OtherConventions(CheckedStudy study, CurveFile file, Mistake none)
{
    /// <summary>Each distinct study once, with the fewest changes that lead to it.</summary>
    public IEnumerable<Mistake> All()
    {
        IEnumerable<Mistake> all = [none with { Changes = 0, ShiftDb = 0 }];
        foreach (var choices in (Func<Mistake, IEnumerable<Mistake>>[])[Links, Sortings, Orders, Fadings, Codes, Units, Places])
        {
            all = [.. all.SelectMany(sofar => choices(sofar).Prepend(sofar))];
        }

        return all.Where(other => other.Link.FindConflict(other.Metric, other.Noise(0).Unit) is null)
            .OrderBy(other => other.Changes)
            .DistinctBy(other => (other.Link, other.Noise(0).Unit))
            .Where(other => other.Changes > 0)
            .Select(other => other with { Options = InPlace(other.Options!) });
    }

    /// <summary>Options, and those of the command line that they cannot be given with.</summary>
    public string InPlace(string options)
    {
        string[] keys = [.. options.Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal)).Select(word => word[2..])];
        var replaced = keys.Concat(keys.SelectMany(StudySettings.RivalsOf)).Distinct().Where(key => study.Settings.Has(key) && !study.Settings.IsFromFile(key)).ToList();
        return replaced.Count == 0 ? options : $"{options}, in place of your {string.Join(" and ", replaced.Select(key => "--" + key))}";
    }

    private static Mistake And(Mistake sofar, string name, string description, string option, Link link, double? shift = null) =>
        sofar with
        {
            Name = sofar.Changes == 0 ? name : $"{sofar.Name}+{name}",
            Description = sofar.Changes == 0 ? description : $"{sofar.Description}; and {description}",
            Options = $"{sofar.Options} {option}".Trim(),
            Changes = sofar.Changes + 1,
            ShiftDb = sofar.ShiftDb + shift,
            Link = link,
        };

    private IEnumerable<Mistake> Links(Mistake sofar)
    {
        var other = study.Plan.WithDirection(isDownlink: sofar.Link is Uplink).Link;
        return study.Users == 1 ? [] : [And(sofar, Names.Of(other), $"it is the {Names.Of(other)}'s curve", $"--link {Names.Of(other)}", other)];
    }

    /// <summary>Many papers number their users by their channels in each trial, from the weakest or from the strongest.</summary>
    private static IEnumerable<Mistake> Sortings(Mistake sofar)
    {
        var link = sofar.Link;
        int[] ranks = [.. Enumerable.Range(1, link.Users.Count)];
        Mistake Sorted(int[] order, string first) =>
            And(sofar, "sorted-users", $"its users are sorted by their channels in each trial, with user 1 the {first}", $"--ranks {string.Join(',', order)}",
                link.WithUsers((user, index) => user with { Rank = order[index] }) with { Pool = new(link.Channels) });
        return link is { Users.Count: > 1, Pool: null, Draws: null } && sofar.Changes == 0 ? [Sorted(ranks, "weakest"), Sorted([.. ranks.Reverse()], "strongest")] : [];
    }

    private static IEnumerable<Mistake> Codes(Mistake sofar)
    {
        if (sofar.Link.Packets is not { IsCoded: true } packets || sofar.Changes > 0)
        {
            return [];
        }

        string decoder = packets.Decoder == LdpcAlgorithm.MinSum ? "sum-product" : "min-sum";
        return
        [
            And(sofar, decoder, $"its decoder is {decoder}", $"--decoder {decoder}", sofar.Link with { Packets = packets with { Decoder = Names.Parse<LdpcAlgorithm>(decoder) } }),
            And(sofar, packets.HasCrc ? "no-crc" : "crc", $"its packets carry {(packets.HasCrc ? "no" : "a")} CRC", $"--crc {(packets.HasCrc ? "none" : "standard")}",
                sofar.Link with { Packets = packets with { HasCrc = !packets.HasCrc } }),
        ];
    }

    /// <summary>On a downlink, the order by power is often the fixed one.</summary>
    private IEnumerable<Mistake> Orders(Mistake sofar)
    {
        bool areFalling = sofar.Link is Downlink && sofar.Link.Powers.SequenceEqual(sofar.Link.Powers.OrderDescending());
        DecodingOrder Plain(DecodingOrder order) => areFalling && order == DecodingOrder.ReceivedPower ? DecodingOrder.Fixed : order;
        return from order in Enum.GetValues<DecodingOrder>().Except([DecodingOrder.Sinr]).DistinctBy(Plain)
               where study.Users > 1 && !sofar.Link.TakesTurns && Plain(order) != Plain(sofar.Link.Order)
               let description = $"it decodes in the {Conventions.Of(order, [sofar.Link])}"
               select And(sofar, $"{Names.Of(order)}-order", description, $"--order {Names.Of(order)}", sofar.Link with { Order = order });
    }

    private static IEnumerable<Mistake> Fadings(Mistake sofar)
    {
        Link With(Fading law) => sofar.Link.WithChannels((channel, _) => channel with { Fading = law });
        return sofar.Link.Draws is not null ? [] :
        [
            And(sofar, "awgn", "its channel is AWGN, with no fading", "--fading awgn", With(Fading.Awgn)),
            And(sofar, "rayleigh", "its channel has Rayleigh fading", "--fading rayleigh", With(Fading.Rayleigh)),
        ];
    }

    private IEnumerable<Mistake> Units(Mistake sofar)
    {
        var axis = file.Layout.Axis;
        double BitsOf(User user) => sofar.Link.Packets?.RateOf(user) ?? (user.Input as Modulation)?.BitsPerSymbol ?? 1;
        double[] bits = [.. sofar.Link.Users.Select(BitsOf).Distinct()];
        if (axis == SnrAxis.TransmitPower || !study.Quantity.HasEbN0 || bits is [1])
        {
            return [];
        }

        // An option can set the unit only of SNRs whose header does not.
        var other = axis == SnrAxis.EbN0 ? SnrAxis.EsN0 : SnrAxis.EbN0;
        var own = file.Layout.Curves[0].Axis;
        double[] snrs = own is null ? study.Listed! : [.. file.Points.Select(point => point.Snr).Distinct().Order()];
        string option = own?.Column.Axis is null ? $"--{other.Key} {Spell(snrs, isWhole: own is null)}" : $"--columns {file.ColumnsFor(other)}";
        double? shift = bits is [var each] ? Decibel.FromLinear(each) * (axis == SnrAxis.EbN0 ? 1 : -1) : null;
        var changed = And(sofar, "esn0-for-ebn0", $"the SNR is {other.Label} where the study has {axis.Label}", option, sofar.Link, shift);
        return [changed with { Noise = db => Noise.From(db, other.Unit) }];
    }

    /// <summary>An SNR at the receiver is one at the transmitter, with gains that make the received power 1.</summary>
    private IEnumerable<Mistake> Places(Mistake sofar)
    {
        var link = sofar.Link;
        double sumDb = Decibel.FromLinear(link is Downlink ? link.Powers.Sum() : link.Users.Zip(link.Powers, (user, power) => user.Gain.Linear * power).Sum());
        double[] gains = [.. link.Users.Select(user => Math.Round((link is Downlink ? 0 : user.Gain.Db) - sumDb, 3) + 0)];
        if (file.Layout.Axis == SnrAxis.TransmitPower || link.IsCell || link.Draws is not null || gains.Any(gain => Math.Abs(gain) > Limits.Decibels))
        {
            return [];
        }

        const string Description = "the SNR is taken at the receiver, after powers and gains, as by awgn(y, snr, 'measured')";
        var scaled = link.WithUsers((user, index) => user with { Gain = Gain.FromDb(gains[index]) });
        return [And(sofar, "snr-at-receiver", Description, $"--gain-db {string.Join(',', gains.Select(Numbers.Format))}", scaled, link is Downlink ? null : sumDb)];
    }

    /// <summary>Values as a range, or else as a list. Where they only set the unit, one of them will do.</summary>
    private static string Spell(double[] values, bool isWhole) =>
        values is [var first, var second, _, ..] && second > first && values.Index().All(value => Math.Abs(value.Item - first - (value.Index * (second - first))) < 1e-9)
            ? $"{Numbers.Brief(first)}:{Numbers.Brief(second - first)}:{Numbers.Brief(values[^1])}"
            : string.Join(',', values.Take(isWhole || values.Length < 9 ? values.Length : 1).Select(Numbers.Format));
}
