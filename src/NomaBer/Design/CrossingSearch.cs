namespace NomaBer;

/// <summary>
/// Finds the least SNR at which one user meets a target, and the next at which it misses it again. It walks upwards, and takes small
/// steps wherever a dip or a hump could cross the target.
/// </summary>
internal sealed class CrossingSearch(SnrCurves curves, int user, double target)
{
    // No cost is taken to grow by more than this factor as the SNR rises. Noise undoes at most about half of the errors that
    // interference makes, and the manual gives the largest rise that was found.
    private const double LargestRise = 4;

    // A dip is at least 10 dB wide, so this step shows it. Its bottom is then found to the next.
    private const double FineStepDb = 2.5;
    private const double BottomDb = 0.05;

    // The most that the logarithm of a value may differ from its target's.
    private const double CloseGap = 0.05;

    private readonly double reach = curves.Quantity.IsMonotonic(curves.Link) ? 0 : Math.Log(LargestRise);
    private readonly bool isHopeless = curves.Quantity.IsNeverReached(curves.Link, user, target);

    // The levels of the walk, ascending, and the one that it has reached.
    private readonly List<double> levels = [];
    private int at;

    /// <summary>Whether the user's floor or ceiling misses the target.</summary>
    public bool IsPastLimit => curves.Limit(user) is { Value: > 0 } limit && (isHopeless || Gap(limit) >= 0);

    /// <summary>The first level that meets the target, or else the level at which the search ended.</summary>
    public (double Db, bool IsMet) FindFirst()
    {
        double db = curves.Middle(user);
        if (IsPastLimit && (isHopeless || Gap(curves.Limit(user)!) > reach))
        {
            return (db, false);
        }

        while (((reach > 0 && !curves.IsDrowned(db)) || Gap(db) <= 0) && curves.Reaches(db - SnrCurves.StepDb))
        {
            db -= SnrCurves.StepDb;
        }

        levels.Add(db);
        return Gap(db) > 0 && Walk(isMet: false) ? (Narrow(levels[at - 1], levels[at]), true) : (levels[at], false);
    }

    /// <summary>After the first, the level from which the target is missed again; null for none.</summary>
    public double? FindLoss()
    {
        if (reach == 0 || !Walk(isMet: true))
        {
            return null;
        }

        int lastMet = levels.FindLastIndex(at, db => Gap(db) <= 0);
        return Narrow(levels[lastMet + 1], levels[lastMet]);
    }

    /// <summary>ln of a value's cost over the target's. The target is met from 0 down.</summary>
    private double Gap(Estimate estimate) => Math.Log(curves.Quantity.Cost(estimate.Known) / curves.Quantity.Cost(target));

    private double Gap(double db) => Gap(curves.At(db, user));

    private double Doubt(double db) => curves.At(db, user).RelativeError;

    /// <summary>Goes on to the first level on the other side of the target, if there is one. A loss must be beyond doubt.</summary>
    private bool Walk(bool isMet)
    {
        double Distance(int place) => isMet ? -Gap(levels[place]) : Gap(levels[place]);
        void Split(int place) => levels.Insert(place + 1, (levels[place] + levels[place + 1]) / 2);
        while (!(isMet && Distance(at) > reach && !IsPastLimit) && (at + 1 < levels.Count || Extend(isMet)))
        {
            if (levels[at + 1] - levels[at] > FineStepDb && Distance(isMet ? at : at + 1) <= reach)
            {
                Split(at);
            }
            else if (Distance(at + 1) <= (isMet ? -Doubt(levels[at + 1]) : 0))
            {
                at++;
                return true;
            }
            else if (
                at > 0
                && levels[at + 1] - levels[at - 1] > BottomDb
                && MayTouch(Distance(at - 1), Distance(at), Distance(at + 1))
            )
            {
                Split(at);
                Split(--at);
            }
            else
            {
                at++;
            }
        }

        return false;
    }

    /// <summary>Whether three distances from the target show a valley whose bottom could reach it.</summary>
    private bool MayTouch(double before, double here, double after)
    {
        double depth = Math.Max(before, after) - here;
        return here > 0 && here < Math.Min(before, after) && depth > Math.Max(here, 2 * Doubt(levels[at]));
    }

    /// <summary>Adds a level, unless the method can go no further or the curve has settled on this side of the target.</summary>
    private bool Extend(bool isMet)
    {
        double last = levels[^1];
        bool IsAtLimit(double db) =>
            curves.Limit(user) is { Value: > 0 } limit
            && levels.Contains(db)
            && Math.Abs(Gap(db) - Gap(limit))
                < Math.Max(Doubt(db) + limit.RelativeError, Math.Abs(Gap(limit)) / LargestRise);

        // A drowned user's value can equal its floor too.
        bool isClear = last - SnrCurves.StepDb >= curves.WeakestMiddle;
        bool hasSettled = isClear && IsPastLimit != isMet && IsAtLimit(last) && IsAtLimit(last - SnrCurves.StepDb);
        if (hasSettled || curves.At(last, user).IsUpperBound || !curves.Reaches(last + SnrCurves.StepDb))
        {
            return false;
        }

        levels.Add(last + SnrCurves.StepDb);
        return true;
    }

    /// <summary>
    /// Narrows a bracket by false position on the logarithm. It stops within the value's own uncertainty, where a root finder for
    /// noiseless functions would go on.
    /// </summary>
    private double Narrow(double missed, double met)
    {
        var (near, nearGap, far, farGap) = (missed, Gap(missed), met, Gap(met));
        while (Math.Abs(farGap) > Math.Min(CloseGap, Doubt(far) / 2) && Math.Abs(far - near) > 1e-4)
        {
            double next = Elementary.Lerp(far, near, Math.Clamp(farGap / (farGap - nearGap), 0, 0.98));
            double nextGap = Gap(next);
            (near, nearGap) = nextGap * farGap < 0 ? (far, farGap) : (near, nearGap / 2);
            (far, farGap) = (next, nextGap);
        }

        // An outage without fading steps past the target, and only one end of the bracket meets it.
        return farGap > CloseGap ? near : far;
    }
}
