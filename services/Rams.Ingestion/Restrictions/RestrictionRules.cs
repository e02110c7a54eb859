using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;
using Rams.Reliability.Risk;
using Rams.Reliability.Track;
using static System.FormattableString;

namespace Rams.Ingestion.Restrictions;

/// <summary>Checks a new restriction, and works out what it costs.</summary>
internal static class RestrictionRules
{
    /// <exception cref="InvalidInputException">It cannot be entered.</exception>
    public static Restriction Of(RestrictionRequest asked, Catalog catalog, DateTimeOffset now, string? by)
    {
        RecordRules.Refuse(Fault(asked, now));
        var (place, assets) = PlaceOf(asked, catalog);
        var (what, since) = (asked.What ?? Invariant($"Speed limited to {asked.SpeedKmh} km/h"), RecordRules.AsStored(asked.Since ?? now));
        var restriction = new Restriction
        {
            Id = RecordRules.IdOf(asked.Asset, place, what, since),
            Asset = asked.Asset,
            Line = place?.Line,
            Track = place?.Track,
            FromKm = place?.FromKm,
            ToKm = place?.ToKm,
            What = what,
            SpeedKmh = asked.SpeedKmh,
            Reason = asked.Reason,
            Since = since,
            By = by,
        };
        return Priced(restriction, asked, assets, catalog);
    }

    private static string? Fault(RestrictionRequest asked, DateTimeOffset now) =>
        RecordRules.ReasonFault(asked.Reason)
        ?? (asked is { What: null, SpeedKmh: null } ? "what: It is missing. Say what is restricted, or give speedKmh." : RecordRules.NameFault("what", asked.What))
        ?? RecordRules.AmountFault(("trainsPerDay", asked.TrainsPerDay), ("passengersPerTrain", asked.PassengersPerTrain), ("costPerDay", asked.CostPerDay))
        ?? SpeedFault("speedKmh", asked.SpeedKmh)
        ?? SpeedFault("lineSpeedKmh", asked.LineSpeedKmh)
        ?? (asked.Since is { } since && (since.Year < 1800 || since > now.AddYears(5)) ? $"since: {RecordRules.Show(since)} is too far from today. Check the year." : null);

    private static string? SpeedFault(string field, double? speed) =>
        speed is null or (>= 1 and <= 1000) ? null : Invariant($"{field}: {speed} is not a speed in km/h. Give 1 to 1000; for a closure, say so in 'what' and give costPerDay.");

    private static (Location? Place, List<Asset> Assets) PlaceOf(RestrictionRequest asked, Catalog catalog)
    {
        if (asked is { Asset: { } tag, Line: null, Track: null, FromKm: null, ToKm: null })
        {
            var asset = catalog.RequireAsset(tag);
            return (asset.Location, [asset]);
        }

        if (asked is not { Asset: null, Line: { } line, FromKm: { } from, ToKm: { } to })
        {
            throw new InvalidInputException("line", "Say where it holds: either an asset, or a line with fromKm and toKm.");
        }

        var stretch = new Stretch(line, asked.Track, new KmRange(from, to));
        RecordRules.Refuse(stretch.Fault(catalog, needsTrack: false));
        return (new Location { Line = line, Track = asked.Track, FromKm = from, ToKm = to }, [.. stretch.Assets(catalog)]);
    }

    private static Restriction Priced(Restriction restriction, RestrictionRequest asked, List<Asset> assets, Catalog catalog)
    {
        double? Highest(string attribute, string? unit = null) => assets.Max(asset => LimitBanding.NumberIn(asset.AttributeAt(attribute, restriction.Since), unit));

        // An attribute that a class reads in another unit is no speed in km/h.
        var isInKmh = assets.SelectMany(asset => catalog.ClassOf(asset.Tag)?.Indicators ?? []).All(indicator => indicator.LimitsBy is not { Attribute: "speed", Unit: not (null or "km/h") });
        var lineSpeed = asked.LineSpeedKmh ?? (isInKmh ? Highest("speed", "km/h") : null);
        var (trains, passengers) = (asked.TrainsPerDay ?? Highest("trainsPerDay"), asked.PassengersPerTrain ?? Highest("passengersPerTrain"));
        var price = assets.Max(asset => catalog.ClassOf(asset.Tag)?.Risk?.PassengerMinuteCost) ?? RailwayRisk.PassengerMinuteCost;
        double? delay = (restriction.ToKm - restriction.FromKm, lineSpeed, asked.SpeedKmh) is ({ } length, > 0 and var fast, { } slow) ? SlowOrder.DelayMinutes(length, fast, slow) : null;
        var cost = delay * trains * passengers * price;
        return restriction with
        {
            DelayMinutesPerTrain = delay,
            CostPerDay = asked.CostPerDay ?? cost,
            CostNote = asked.CostPerDay is not null ? "The cost per day was given."
                : cost is null ? "There is no cost. It takes costPerDay, or for a speed restriction the line speed, the trains per day and the passengers per train."
                : Invariant($"{delay:0.##} min lost from {lineSpeed} km/h, by {trains} trains a day with {passengers} passengers each, at {price} a passenger minute."),
        };
    }
}
