using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the indicators of a class must satisfy before they can be estimated.</summary>
internal static class IndicatorRules
{
    private const int MaxPlaceholders = 20;

    public static IEnumerable<InputProblem> Check(AssetClass definition)
    {
        var names = new HashSet<string>();
        return definition.Indicators.SelectMany((indicator, index) =>
        {
            var check = new FieldChecks(definition, Invariant($"indicators[{index}]"));
            if (Names.Fault(indicator.Name) is { } fault)
            {
                check.Refuse("name", fault);
            }
            else if (!names.Add(indicator.Name))
            {
                check.Refuse("name", $"{Wording.Quote(indicator.Name)} names an earlier indicator too. Give each its own name.");
            }

            CheckUnits(indicator, check);
            CheckLimits(indicator, check);
            BandRules.Check(indicator, check);
            CheckSources(indicator, check);
            CheckRange(indicator, check);
            CheckPlaceholders(indicator, check);
            CheckAlerting(indicator, check);
            SignalRules.Check(indicator, check);
            if (indicator.Model is not null)
            {
                ModelRules.Check(indicator, indicator.Model, check);
            }

            return check.Problems;
        });
    }

    public static void CheckLimits(Indicator indicator, FieldChecks check)
    {
        var upper = InOrder(indicator.Upper, "upper", rising: true, check);
        var lower = InOrder(indicator.Lower, "lower", rising: false, check);
        if (lower >= upper)
        {
            check.Refuse("lower", Invariant($"The lower limit {lower} is not below the upper limit {upper}, so no value is normal. Move them apart."));
        }
    }

    public static void CheckRange(Indicator indicator, FieldChecks check)
    {
        if (indicator.Range is not { } range)
        {
            return;
        }

        if (range.Min >= range.Max)
        {
            check.Refuse("range.max", Invariant($"{range.Max} is not above min {range.Min}. Give the least and the greatest possible value."));
        }
        else if (new[] { indicator.Upper, indicator.Lower }.OfType<Limits>().FirstOrDefault(side => range.Excludes(side.First()) || range.Excludes(side.Last())) is { } cut)
        {
            check.Refuse("range", Invariant($"It leaves out the limit {(range.Excludes(cut.Last()) ? cut.Last() : cut.First())}, so a breach would be rejected as a sensor's fault. Widen it."));
        }
    }

    private static void CheckUnits(Indicator indicator, FieldChecks check)
    {
        if (!string.IsNullOrEmpty(indicator.Unit) && Names.Fault(indicator.Unit) is { } unitFault)
        {
            check.Refuse("unit", unitFault);
        }

        if (indicator.UsageUnit is null && indicator.Clock == Clock.Usage)
        {
            check.Refuse("usageUnit", "The usage clock needs a unit. Add one, such as km or cycles.");
        }
        else if (indicator.UsageUnit is not null && Names.Fault(indicator.UsageUnit) is { } usageFault)
        {
            check.Refuse("usageUnit", usageFault);
        }
    }

    private static void CheckSources(Indicator indicator, FieldChecks check)
    {
        if (indicator.UsageFrom is not null && indicator.Clock != Clock.Usage)
        {
            check.Refuse("usageFrom", "The indicator wears with time, so it has no usage. Add 'clock: usage' and a usageUnit, or leave this out.");
        }

        if (indicator.From is { } from && Names.Fault(from.Channel) is { } channelFault)
        {
            check.Refuse("from.channel", channelFault);
        }

        if (indicator.DifferenceOf is { } name && (Names.Fault(name) ?? (indicator.From is null ? null : "The indicator is taken from a run too. Keep one of 'from' and this.")) is { } fault)
        {
            check.Refuse("differenceOf", fault);
        }
    }

    private static void CheckPlaceholders(Indicator indicator, FieldChecks check)
    {
        if (indicator.Placeholders is { Count: > MaxPlaceholders } values)
        {
            check.Refuse("placeholders", Invariant($"{values.Count} values are too many. List at most {MaxPlaceholders}, or give the indicator a range."));
        }
    }

    private static void CheckAlerting(Indicator indicator, FieldChecks check)
    {
        if (indicator.Restriction is { } restriction
            && (string.IsNullOrWhiteSpace(restriction) ? "The text is blank. Say what applies at the failure limit, or leave it out." : Names.FreeTextFault(restriction)) is { } fault)
        {
            check.Refuse("restriction", fault);
        }

        if (indicator.Deadband is not (null or (>= 0 and <= double.MaxValue)))
        {
            check.Refuse("deadband", Invariant($"{indicator.Deadband} is not a possible deadband. Give 0 or more, in the indicator's unit."));
        }
        else if (2 * indicator.Deadband >= indicator.Upper?.First() - indicator.Lower?.First())
        {
            check.Refuse("deadband", Invariant($"{indicator.Deadband} leaves no value at which an alert clears. Give less than half the gap between the lower and upper limits."));
        }

        if (indicator.ClearAfter < 1)
        {
            check.Refuse("clearAfter", Invariant($"{indicator.ClearAfter} is not a number of readings. Give 1 or more."));
        }

        CheckTime("forecastHorizon", indicator.ForecastHorizon, check);
        CheckTime("silentAfter", indicator.SilentAfter, check);
    }

    private static void CheckTime(string field, Quantity? value, FieldChecks check)
    {
        if (value is { IsTime: false })
        {
            check.Refuse(field, $"'{value}' is not a time. Write it like '30 min', '6 h' or '30 d'.");
        }
        else
        {
            check.Duration(field, value, mayBeZero: true);
        }
    }

    /// <returns>The limit that is reached first.</returns>
    private static double? InOrder(Limits? limits, string side, bool rising, FieldChecks check)
    {
        var set = Enum.GetValues<Zone>().Select(zone => (Zone: RamsJson.Name(zone), Limit: limits?.Of(zone))).Where(entry => entry.Limit is not null).ToList();
        if (limits is not null && set.Count == 0)
        {
            check.Refuse(side, "It holds no limit. Give alert, maintenance or failure, or leave it out.");
        }

        foreach (var (milder, worse) in set.Zip(set.Skip(1)))
        {
            if (rising ? milder.Limit > worse.Limit : milder.Limit < worse.Limit)
            {
                check.Refuse(
                    $"{side}.{milder.Zone}",
                    Invariant($"{milder.Limit} is past the {worse.Zone} limit {worse.Limit}. Make {side} limits {(rising ? "rise" : "fall")} from alert through maintenance to failure."));
            }
        }

        return set.FirstOrDefault().Limit;
    }
}
