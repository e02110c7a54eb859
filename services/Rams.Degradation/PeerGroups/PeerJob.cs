using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Reliability.Fluctuations;

namespace Rams.Degradation.PeerGroups;

/// <summary>Compares the assets of each group that has changed. It reads across partitions without a lock, and then gives each series its verdict.</summary>
internal sealed class PeerJob(ServiceStore<DegradationDb> store, FleetsInForce inForce, TimeProvider clock) : IBackgroundJob<DegradationDb>
{
    private const int GroupsPerStep = 100;

    // A larger group is compared in parts of about this size.
    private const int MaxAssets = 100;
    private const int HistoriesHeld = 10;

    // A group waits for a pause in intake, but no longer than this.
    private const long LongestWait = TimeSpan.MicrosecondsPerMinute;

    private readonly SliceSize seriesPerSlice = new(smallest: 20, largest: 2000);

    public Task<List<string>> FindPendingAsync(DegradationDb db, CancellationToken cancellation) => Changed(db).Select(group => group.Class).Distinct().ToListAsync(cancellation);

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var now = UnixMicroseconds.From(clock.GetUtcNow());
        var waiting = await Changed(db).Where(group => group.Class == subject)
            .OrderBy(group => group.ComparedAt)
            .Select(group => new { group.Indicator, group.Name, group.ComparedAt })
            .Take(GroupsPerStep)
            .ToListAsync(cancellation);
        var hasBacklog = await db.HasBacklogAsync(cancellation);
        var due = waiting.FindAll(group => !hasBacklog || Math.Abs(now - group.ComparedAt) >= LongestWait);
        if (due.Count == 0)
        {
            return false;
        }

        var table = db.TableOf<PeerGroup>();
        const string Key = "class = $1 AND indicator = $2 AND name = $3";
        var take = $"UPDATE {table} SET taken_from = CASE WHEN changed_from < taken_from THEN changed_from ELSE taken_from END, changed_from = $4 WHERE {Key}";
        await ExecuteAsync(due.ConvertAll(group => new Statement(take, subject, group.Indicator, group.Name, PeerGroup.Unchanged)), cancellation);

        var finished = new List<Statement>();
        foreach (var (indicator, name) in due.Select(group => (group.Indicator, group.Name)))
        {
            var group = await db.Set<PeerGroup>().SingleAsync(row => row.Class == subject && row.Indicator == indicator && row.Name == name, cancellation);
            var progress = JsonSerializer.Serialize(await CompareAsync(db, group, cancellation), RamsJson.Compact);
            var finish = $"UPDATE {table} SET taken_from = $4, compared_at = $5, progress = $6 WHERE {Key}";
            finished.Add(new Statement(finish, subject, indicator, name, PeerGroup.Unchanged, now, progress));
        }

        await ExecuteAsync(finished, cancellation);
        return true;
    }

    private static IQueryable<PeerGroup> Changed(DegradationDb db) =>
        db.Set<PeerGroup>().Where(group => group.ChangedFrom < PeerGroup.Unchanged || group.TakenFrom < PeerGroup.Unchanged);

    private static string BasisOf(Fleet fleet, List<string> assets)
    {
        var (indicator, factors) = (fleet.Rules.Indicator, fleet.Estimator?.Factors);
        var inputs = new { assets, fleet.Rules.RestoredBy, indicator.FalseAlarms, indicator.Placeholders, factors };
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, RamsJson.Compact)), 0, 16);
    }

    private Task ExecuteAsync(List<Statement> statements, CancellationToken cancellation) => store.WriteAsync(
        new WriteScope(Partitions.None),
        tx =>
        {
            statements.ForEach(tx.ExecuteAtCommit);
            return Task.CompletedTask;
        },
        cancellation);

    private async Task<List<PeerProgress>> CompareAsync(DegradationDb db, PeerGroup group, CancellationToken cancellation)
    {
        if (await db.Fleets.SingleOrDefaultAsync(row => row.Class == group.Class && row.Indicator == group.Indicator, cancellation) is not { } fleet)
        {
            return [];
        }

        var members = await db.Series.Of(fleet)
            .Where(row => row.PeerGroup == group.Name)
            .Select(row => new { row.Asset, row.Draw, row.PeerVerdict })
            .ToListAsync(cancellation);
        var parts = BitOperations.RoundUpToPowerOf2((uint)(1 + (members.Count / (MaxAssets + 1))));
        var (progress, changed) = (new List<PeerProgress>(), new Dictionary<string, PeerVerdict?>());
        foreach (var part in members.OrderBy(member => member.Asset, StringComparer.Ordinal).GroupBy(member => (uint)member.Draw % parts))
        {
            var assets = part.Select(member => member.Asset).ToList();
            var compared = assets.Count < PeerRound.LeastAssets ? null : await CompareAsync(new HistoryReader(store, db, fleet, cancellation), fleet, group, assets);
            progress.AddRange(compared is { Kept: var kept } ? [kept] : []);
            foreach (var (index, member) in part.Index().Where(each => each.Item.PeerVerdict != compared?.Verdicts[each.Index]))
            {
                changed[member.Asset] = compared?.Verdicts[index];
            }
        }

        await store.WriteInSlicesAsync(changed.Keys, seriesPerSlice, (tx, tags) => JudgeAsync(tx, group, tags, changed), cancellation);
        return progress;
    }

    private static async Task<(PeerProgress Kept, PeerVerdict?[] Verdicts)?> CompareAsync(HistoryReader reader, Fleet fleet, PeerGroup group, List<string> assets)
    {
        var basis = BasisOf(fleet, assets);
        if (group.Progress.FirstOrDefault(kept => kept.Basis == basis) is { } stored && group.TakenFrom >= stored.End())
        {
            var recent = await ReadAsync(reader, fleet, assets, after: stored.End() - 1);
            var further = PeerRounds.Of(recent, stored.Length);
            if (PeerRounds.LengthOf(recent) == stored.Length && PeerComparison.RoundsLearned(stored.Rounds + further.Count) == stored.Learned)
            {
                return stored.Follow(further);
            }
        }

        var whole = await ReadAsync(reader, fleet, assets, after: long.MinValue);
        var length = PeerRounds.LengthOf(whole);
        var rounds = PeerRounds.Of(whole, length);
        return PeerProgress.Begin(basis, length, rounds, WearCalibration.FalseAlarms(fleet.Rules.Indicator))?.Follow(rounds);
    }

    private static async Task<List<HourlyMeans>> ReadAsync(HistoryReader reader, Fleet fleet, List<string> assets, long after)
    {
        var means = new List<HourlyMeans>();
        foreach (var some in assets.Chunk(HistoriesHeld))
        {
            var histories = await reader.ReadAfterAsync([.. some], after);
            means.AddRange(histories.Select(history => HourlyMeans.Of(history, fleet.Rules.Indicator, fleet.Estimator?.Factors)));
        }

        return means;
    }

    private async Task JudgeAsync(Transaction<DegradationDb> tx, PeerGroup group, string[] tags, Dictionary<string, PeerVerdict?> verdicts)
    {
        var fleet = (await inForce.GetAsync(tx)).GetValueOrDefault((group.Class, group.Indicator));
        var rows = await SeriesRow.LoadAsync(tx.Db, tags.Select(tag => new SeriesKey(tag, group.Indicator)), tx.Cancellation);
        var writer = new ConditionWriter(store, tx);

        // One may have left the group meanwhile.
        foreach (var row in rows.Values.Where(row => fleet is not null && (row.Class, row.PeerGroup) == (group.Class, group.Name)))
        {
            writer.Judge(row, fleet!, verdicts[row.Asset]);
        }

        await writer.SaveAsync(isUrgent: false);
    }
}
