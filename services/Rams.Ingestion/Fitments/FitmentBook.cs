using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;

namespace Rams.Ingestion.Fitments;

/// <summary>Gathers the fitments of one request into their parts' placements.</summary>
internal sealed class FitmentBook(ReadingEditor editor, string? by)
{
    private readonly Transaction<IngestionDb> tx = editor.Transaction;
    private readonly Dictionary<string, Asset> changed = [];
    private readonly Dictionary<(string Parent, string Position, DateTimeOffset Time), string> taken = [];
    private readonly RegisterTrail trail = new(editor.Transaction, by);

    /// <summary>A part's fitments as they were sent.</summary>
    public static IEnumerable<Fitment> Of(Asset part) =>
        from placement in part.Recorded()
        where placement.From is not null
        select new Fitment
        {
            Asset = part.Tag,
            Parent = placement.Parent,
            Position = placement.Position,
            Time = placement.From.GetValueOrDefault(),
            ParentUsage = placement.ParentUsage,
            PreviousParentUsage = placement.PreviousParentUsage,
        };

    /// <param name="correction">The reason to replace a stored fitment that differs, if it is to be.</param>
    public Task StoreAsync(IEnumerable<(int Row, Fitment Value)> rows, Tally tally, string? correction = null)
    {
        foreach (var (row, sent) in rows)
        {
            var fitment = sent with { Time = RecordRules.AsStored(sent.Time) };
            if (Find(fitment.Asset) is not { } part)
            {
                tally.Reject(row, RecordRules.UnknownAsset(fitment.Asset, tx.Catalog));
                continue;
            }

            var stored = Of(part).FirstOrDefault(known => known.Time == fitment.Time);
            if (stored == fitment)
            {
                tally.Duplicate();
            }
            else if (Fault(fitment, part) is { } fault)
            {
                tally.Reject(row, fault);
            }
            else if (stored is not null && correction is null)
            {
                tally.Reject(row, $"Conflict: {Wording.Quote(part.Tag)} already has a fitment at {RecordRules.Show(fitment.Time)} with other details. Send it as a correction, with a reason.");
            }
            else
            {
                Replace(part, stored, fitment, correction);
                (stored is null ? (Action)tally.Accept : tally.Correct)();
            }
        }

        return SaveAsync();
    }

    /// <exception cref="InvalidInputException">There is no such fitment.</exception>
    public async Task<Fitment> WithdrawAsync(string tag, DateTimeOffset time, string reason)
    {
        var part = tx.Catalog.RequireAsset(tag);
        var stored = Of(part).FirstOrDefault(known => known.Time == RecordRules.AsStored(time))
            ?? throw new InvalidInputException("time", $"{Wording.Quote(tag)} has no fitment at {RecordRules.Show(time)}. A time must match exactly.");
        Replace(part, stored, fitment: null, reason);
        await SaveAsync();
        return stored;
    }

    private Task SaveAsync() => AssetWriter.PlaceAsync(editor, [.. changed.Values], by);

    private Asset? Find(string tag) => changed.GetValueOrDefault(tag) ?? tx.Catalog.FindAsset(tag);

    private void Replace(Asset part, Fitment? stored, Fitment? fitment, string? reason)
    {
        var placements = part.Recorded().FindAll(placement => stored is null || placement.From != stored.Time);
        if (fitment is not null)
        {
            placements.Add(PlacementOf(fitment));
            if (fitment is { Parent: { } parent, Position: { } position })
            {
                taken[(parent, position.ToUpperInvariant(), fitment.Time)] = part.Tag;
            }
        }

        changed[part.Tag] = part.PlacedAt(placements);
        if (stored is not null)
        {
            trail.Add(RegisterAction.AmendFitment, part.Tag, to: null, reason, before: stored);
        }
    }

    private static Placement PlacementOf(Fitment fitment) => new()
    {
        From = fitment.Time,
        Parent = fitment.Parent,
        Position = fitment.Position,
        ParentUsage = fitment.ParentUsage,
        PreviousParentUsage = fitment.PreviousParentUsage,
    };

    private string? Fault(Fitment fitment, Asset part) =>
        RecordRules.TimeFault(fitment.Time, tx.Now)
        ?? RecordRules.NameFault("position", fitment.Position)
        ?? RecordRules.AmountFault(("parentUsage", fitment.ParentUsage), ("previousParentUsage", fitment.PreviousParentUsage))
        ?? (fitment.Time > part.Retired ? $"time: {Wording.Quote(part.Tag)} was retired before then. Check the tag and time, or reinstate the asset." : null)
        ?? (fitment.Parent is { } parent ? ParentFault(fitment, parent) : StoreFault(fitment));

    private static string? StoreFault(Fitment fitment) => fitment is { Position: null, ParentUsage: null }
        ? null
        : "parent: It is missing, which means the store, and a store has no position or counter. Name the parent, or leave those out.";

    private string? ParentFault(Fitment fitment, string tag)
    {
        if (Find(tag) is not { } parent)
        {
            return RecordRules.UnknownAsset(tag, tx.Catalog, "parent");
        }

        if (parent.WithCarriers(Find).Exists(carrier => carrier.Tag == fitment.Asset))
        {
            return $"parent: {Wording.Quote(tag)} is {Wording.Quote(fitment.Asset)} itself, or has been a part of it. Check which is fitted to which.";
        }

        var placement = PlacementOf(fitment);
        var rival = taken.GetValueOrDefault((tag, fitment.Position?.ToUpperInvariant() ?? "", fitment.Time))
            ?? tx.Catalog.PartsEver(tag).FirstOrDefault(other => Find(other.Tag)?.Placements?.Any(each => each.From == fitment.Time && each.IsSameSlot(placement)) is true)?.Tag;
        return rival is null || rival == fitment.Asset
            ? null
            : $"position: {Wording.Quote(rival)} was fitted to {Wording.Quote(fitment.Position ?? "")} of {Wording.Quote(tag)} at the same time. Check both fitments.";
    }
}
