using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Admission;

/// <summary>Checks the readings of one commit, puts them in their indicators' units, and registers the assets that classes claim.</summary>
internal sealed class ReadingGate(Transaction<IngestionDb> tx)
{
    private readonly ClassFinder classes = new(tx.Catalog);
    private readonly Dictionary<string, Asset> newcomers = [];
    private readonly DateTimeOffset now = tx.Now;

    /// <summary>The reason to reject the reading, or null with the reading as it is to be stored.</summary>
    public string? Admit(ref Reading reading)
    {
        if (tx.Catalog.ClassOf(reading.Asset) is { } definition)
        {
            return ReadingRules.Fault(ref reading, definition, now);
        }

        // A sensor goes on sending its old tag.
        if (tx.Catalog.SuccessorOf(reading.Asset) is { } tag)
        {
            reading = reading with { Asset = tag };
            return Admit(ref reading);
        }

        var (claimant, fault) = classes.Claim(reading.Asset);
        if (claimant is not null && (fault = ReadingRules.Fault(ref reading, claimant.Definition, now)) is null)
        {
            newcomers.TryAdd(reading.Asset, new Asset { Tag = reading.Asset, Class = claimant.Name });
        }

        return fault;
    }

    /// <summary>True where a reading that was not admitted is a bad value of a known series.</summary>
    public bool IsBadValue(Reading reading) =>
        classes.FindIndicator(reading.Asset, reading.Indicator) is { } indicator
        && ReadingRules.BadValue(reading, indicator) is not null
        && RecordRules.TimeFault(reading.Time, now) is null;

    /// <summary>Stores the assets that were first met in an admitted reading.</summary>
    public Task RegisterAsync() => newcomers.Count == 0 ? Task.CompletedTask : AssetWriter.DefineAsync(tx, [.. newcomers.Values]);
}
