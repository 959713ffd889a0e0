namespace NomaBer.Studies;

/// <summary>
/// Tries the ways in which a file can be meant, where its names leave that open. The usual one comes first. Another is taken only if the
/// curve agrees under it, so a guess never blames.
/// </summary>
internal sealed class Readings(string path, SettingSet given, CancellationToken cancellation)
{
    private const int MostSchemes = 8;

    private readonly CheckedStudy study = new(given);

    /// <summary>The reading that agrees, or else the usual one. Where that cannot be made either, it throws why.</summary>
    public CurveCheck Choose(IProgress<double>? progress)
    {
        var data = CurveFile.Load(path, study);
        var (usual, refusal) = Try(new(study, data), null);
        if (usual?.Compare(progress).Agrees == true)
        {
            return usual;
        }

        var judge = usual?.Judge;
        CurveCheck? IfItAgrees(Reading reading) =>
            Try(reading, judge).Check is { } other && (judge ??= other.Judge) is not null && other.AgreesAtOnce() && reading.Rivals.All(rival => IfItAgrees(rival) is null)
                ? other
                : null;
        List<CurveCheck> Agreeing(IEnumerable<Reading> readings) => [.. readings.Select(IfItAgrees).OfType<CurveCheck>()];

        // One page alone must be the only one, or the pages are runs that are too short to show what all together do.
        List<CurveCheck> found = [.. Agreeing(Attempt(() => Others(data))), .. Agreeing(Attempt(() => Pages(data))) is [var only] ? [only] : Enumerable.Empty<CurveCheck>()];
        return found.MinBy(other => (-other.Compare(null).Points.Count, other.Compare(null).Misfit)) ?? usual ?? throw refusal!;
    }

    /// <summary>The curves whose names give no user, so that each may be a scheme.</summary>
    public static List<Field> Open(List<Field> fields, CheckedStudy study)
    {
        var curves = fields.FindAll(field => field.Column.IsMetric && field.LeftOutAs is null);
        bool isSaid = study.Users == 1 || study.Settings.Has(CheckQuestion.Columns.Name) || study.Settings.Has(CheckQuestion.CurveUser.Name)
            || fields.Exists(field => field.Role == "user") || curves.Exists(field => field.Column is not { User: null, Mark: null });
        return isSaid || curves.Count > MostSchemes ? [] : curves;
    }

    private (CurveCheck? Check, InvalidInputException? Refusal) Try(Reading reading, Judge? judge)
    {
        try
        {
            return (new(path, reading, judge, cancellation), null);
        }
        catch (InvalidInputException error)
        {
            return (null, error);
        }
    }

    private static List<Reading> Attempt(Func<List<Reading>> list) => Diagnosis.Attempt(list) ?? [];

    private List<Reading> Others(DataFile data)
    {
        List<Field> fields = CurveFile.Recognise(path, new(study, data));
        var axes = OtherAxes(new(study, data), fields).Prepend(new(study, data));
        bool mayTurn = data.Turned is not null && !study.Settings.Has(CheckQuestion.CurveSelect.Name);
        return
        [
            .. axes.SelectMany(axis => Owners(axis, fields).Prepend(axis)).Skip(1),
            .. axes.Where(_ => mayTurn).Select(axis => axis.And("its arrays' columns as the curves", _ => { }) with { Data = data.Turned! }),
        ];
    }

    /// <summary>Whether a column holds the users' numbers, from 0 or from 1.</summary>
    private bool NumbersUsers(Field field) =>
        field.Role == Column.Unknown && field.Series.Numbers.Distinct().Order().ToList() is [0 or 1, ..] values
        && values.SequenceEqual(Enumerable.Range((int)values[0], study.Users).Select(user => (double)user));

    /// <summary>A lone column that has each SNR once for each user is theirs, unless a word says that those are runs. So it needs their numbers.</summary>
    private IEnumerable<Reading> Owners(Reading usual, List<Field> fields)
    {
        var curves = Open(fields, study);
        bool isStacked = curves is [var lone] && !fields.Exists(field => RowChoice.NamesRuns($"{field.Series.Name} {field.Series.Cells.FirstOrDefault()}"))
            && fields.Exists(field => field.Column.IsAxis && field.Length == lone.Length && field.Series.Numbers.Distinct().Count() * study.Users == lone.Length);
        return !isStacked ? OtherOwners(usual, curves).Concat(Reversed(usual, curves))
            : fields.Where(NumbersUsers).Select(numbers => usual.And($"{numbers.Title} as the user", read => read[numbers.Index].Column = new("user")));
    }

    /// <summary>Rows that were pooled for want of a word on them can be schemes.</summary>
    private List<Reading> Pages(DataFile data) =>
        CurveFile.Of(path, new(study, data)).Pooled is { AreRuns: false, Labels.Count: <= MostSchemes } pooled
            ? pooled.Labels.ConvertAll(label =>
                new Reading(new(given.With(CheckQuestion.CurveSelect.Name, [.. given.Items(CheckQuestion.CurveSelect.Name), label])), data).And($"the rows of {Text.Quote(label)} alone", _ => { }))
            : [];

    /// <summary>Words that name no user do not say in which order they stand either.</summary>
    private IEnumerable<Reading> Reversed(Reading usual, List<Field> curves) =>
        curves.Count == study.Users && curves.DistinctBy(field => field.Series.Name).Count() > 1
            ? [usual.And("its columns as the users from the last to the first", read => curves.ForEach(curve => read[curve.Index].Column = curve.Column with { User = curves.Count - curves.IndexOf(curve) }))]
            : [];

    /// <summary>Under a study in dBm, an axis that is called SNR can be the transmit power after all, or that over the noise.</summary>
    private IEnumerable<Reading> OtherAxes(Reading usual, List<Field> fields)
    {
        var snrs = fields.FindAll(field => field.Role is "snr" or "esn0" && study.Axis == SnrAxis.TransmitPower);
        Action<List<Field>> Calling(string role) => read => snrs.ForEach(snr => read[snr.Index].Column = snr.Column with { Role = role });
        if (snrs is [var first, ..] && !study.Settings.Has(CheckQuestion.Columns.Name))
        {
            yield return usual.And($"{first.Title} as the transmit power in dBm", Calling("dbm"));
            yield return usual.And($"{first.Title} as the transmit power over the noise, in dB", Calling("esn0")) with
            {
                Study = new(given.Without(BudgetSettings.OfNoise.Append(AxisSettings.TransmitPower).Select(setting => setting.Name)).With(SnrAxis.EsN0.Key, "0")) { ListsSnrs = false },
            };
        }
    }

    /// <summary>
    /// Each column alone, as all the users' or as one's. That must not pass a file whose other users are wrong. So a column is never tried as
    /// the user whose place it has, nor as any where it has no name; and where each user can have one, it is all users' only if it is no one's.
    /// </summary>
    private IEnumerable<Reading> OtherOwners(Reading usual, List<Field> curves)
    {
        Reading Alone(Field curve, Whose whose) =>
            usual.And($"{curve.Title} as {(whose.User is null ? whose.Name : whose.Name + "'s curve")}", read =>
            {
                read[curve.Index].Column = curve.Column with { User = whose.User + 1, Pooled = whose.User is null ? whose : null };
                curves.Where(other => other != curve).ToList().ForEach(other => (read[other.Index].Column, read[other.Index].LeftOutAs) = (new(Column.Skip), "is taken for another scheme"));
            });
        bool isOneEach = curves.Count == study.Users;
        return from curve in curves
               let own = Enumerable.Range(0, study.Users).Select(user => Alone(curve, new(user))).ToArray()
               let mayBeOne = curve.Column.Pooled is null && (curves.Count == 1 || curves.TrueForAll(field => field.Series.Name != ""))
               let pooled = ((Whose[])[Whose.Mean, Whose.All]).Select(whose => Alone(curve, whose) with { Rivals = isOneEach && curve.Column.Pooled is null ? own : [] })
               from reading in own.Where((_, user) => mayBeOne && !(isOneEach && user == curves.IndexOf(curve))).Concat(pooled)
               select reading;
    }
}
