using System.Runtime.InteropServices;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Runs;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Runs;

/// <summary>Takes one run from its points to stored readings and defects.</summary>
internal sealed class RunIntake(ServiceStore<IngestionDb> store, ReadingLog log, ClaimsPrincipal caller, CancellationToken cancellation)
{
    /// <summary>True to store a run that looks wrong.</summary>
    public bool Force { get; init; }

    /// <exception cref="InvalidInputException">A fault of the whole run. Nothing was stored.</exception>
    public async Task<IntakeResult> StoreAsync(RunFile file, Catalog catalog, DateTimeOffset now)
    {
        var run = file.Header with { Time = RecordRules.AsStored(file.Header.Time) };
        RecordRules.Refuse(RecordRules.TimeFault(run.Time, now) ?? RecordRules.NameFault("source", run.Source));
        var track = new RunTrack(run, catalog);
        if (file.Points.Km.Count == 0)
        {
            return new IntakeResult(0, 0, file.Points.Rejected);
        }

        var (fingerprint, stated) = (FingerprintOf(run, file.Points), PlacedPoints.AsStated(file.Points));
        var screen = new PointScreen(run, track, stated);
        screen.Run();

        await using var db = store.Open();
        var earlier = await RunRow.LoadAsync(db, track.Stretch, run.Time, cancellation);
        var id = RecordRules.IdOf(track.Stretch.Line, track.Stretch.Track, run.Time, earlier.Count(row => row.IsVoided));
        var placement = new RunPlacement(db, track.Stretch, screen.Units, cancellation);
        var repeated = earlier.Find(row => !row.IsVoided)?.Parts.FirstOrDefault(each => each.Fingerprint == fingerprint);
        var part = repeated ?? await placement.AlignAsync(stated, id, fingerprint);
        var (points, shifts) = RunPlacement.Place(stated, part);

        // Where no earlier run covers it, its own positions become the true ones.
        var unsure = (part.Pieces ?? []).Where(piece => shifts.At(piece.Km) is null).Select(piece => (long)Math.Round(10 * piece.Km)).ToHashSet();
        bool IsPlaced(double km) => !unsure.Contains((long)Math.Floor(10 * km)) && !unsure.Contains((long)Math.Ceiling(10 * km));

        var stretch = track.Stretch with { Range = new KmRange(points.Range.From - DefectSearch.FarKm, points.Range.To + DefectSearch.FarKm) };
        var values = new SegmentValues(run, track, points, screen.Units);
        CheckScope(catalog, values.Targets.Where(target => points.On(target) is var (first, end) && end > first));
        var sightings = points.AreDense ? DefectSearch.Find(values, IsPlaced) : [];
        var known = DefectSearch.Match(sightings, await DefectRow.LoadAsync(db, stretch, cancellation));
        var readings = new SegmentReadings(run, values, sightings.Select(each => (each, known.GetValueOrDefault(each)?.Km ?? each.Km)), isAligned: !ReferenceEquals(points, stated));
        var rows = readings.ToRows();
        var strayShare = readings.RejectStrays(track);

        var takesRawSamples = values.Targets.Any(target => target.Indicator.From is not null);
        var doubt = VoidedDoubt(earlier, fingerprint) ?? (takesRawSamples ? StrayDoubt(stated, strayShare) ?? placement.Doubt ?? readings.UnitDoubt() : null);
        RecordRules.Refuse(Force || repeated is not null || doubt is null ? null : $"{doubt} Nothing was stored; if the run is right after all, force it.");

        var summary = new Run
        {
            Id = id,
            Line = stretch.Line,
            Track = stretch.Track,
            Time = run.Time,
            Source = run.Source,
            FromKm = Math.Round(points.Range.From, 3) + 0.0,
            ToKm = Math.Round(points.Range.To, 3) + 0.0,
            Points = points.Count,
            Channels = [.. screen.Units.Keys],
            Defects = sightings.Count,
            Alignment = RunPlacement.Summary([part]),
            Notes = [.. file.Notes, .. RunNotes.On(part, shifts, readings.BarelyCovered.Count, file.Points.RejectedCount, screen.UnusableCount, placement.Doubt)],
            ReceivedAt = now,
            By = caller.Identity?.Name,
        };
        var profile = points.AreDense ? points.ToProfile(screen.Units.Keys) : null;
        var unread = file.Points.Rejected.Select(row => new ReadingRow(row.Row, row.Row, null, row.Reason));
        var (tally, stored) = await log.RecordAsync([.. unread, .. screen.Unusable, .. rows], SaveAsync);
        return tally.SeenBy(caller) with { Run = stored };

        // A run that gives no new reading, as when it is sent again, changes nothing else either.
        async Task<Run?> SaveAsync(Transaction<IngestionDb> tx, List<SeriesKey> gained)
        {
            var standing = await tx.Db.Set<RunRow>().SingleOrDefaultAsync(row => row.Id == id, tx.Cancellation);
            RecordRules.Refuse(standing is { IsVoided: true } ? "time: The run was voided while this part of it was read. Send it again if it is right." : null);
            if (gained.Count == 0)
            {
                return standing?.Run;
            }

            var row = Joined(standing, summary with { Readings = gained.Count }, part);
            await tx.UpsertAsync([row]);
            await tx.UpsertAsync(gained.Select(series => new RunReading(id, series.Asset, series.Indicator)));
            if (profile is not null)
            {
                await new DefectTracker(tx, stretch, values, id, run.Time).SaveAsync(sightings, IsPlaced);
                await ProfileRow.SaveAsync(tx, stretch, id, run.Time, profile, screen.Units);
            }

            return row.Run;
        }
    }

    // A run is stored whole, with its defects and its profile, so it cannot be taken in part.
    private void CheckScope(Catalog catalog, IEnumerable<RunTarget> targets)
    {
        if (ScopeGuard.For(caller, catalog) is { } guard
            && targets.Select(target => catalog.FindAsset(target.Tag)).OfType<Asset>().Select(guard.Fault).FirstOrDefault(fault => fault is not null) is { } refusal)
        {
            throw new BadHttpRequestException($"{refusal} Nothing was stored.", StatusCodes.Status403Forbidden);
        }
    }

    private static string FingerprintOf(MeasurementRun run, RunPoints points)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(points.Km)));
        foreach (var (channel, values) in points.Channels.OrderBy(channel => channel.Key, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{channel}\0{run.Units?.GetValueOrDefault(channel)}\0"));
            hash.AppendData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    // A sender that tries again must not bring a bad run back.
    private static string? VoidedDoubt(List<RunRow> earlier, string fingerprint) =>
        earlier.Find(row => row.IsVoided && row.Parts.Any(part => part.Fingerprint == fingerprint))?.Run.Voided is { } voided
            ? $"points: This very run was voided at {RecordRules.Show(voided.At)} ({Wording.Quote(voided.Reason ?? "")})."
            : null;

    private static string? StrayDoubt(PlacedPoints stated, double strayShare) => strayShare > 0.9 && stated.Count > 100
        ? $"km: The run goes from {stated.Range.From:0.###} to {stated.Range.To:0.###}, and hardly any of that lies on the line's segments. Check the line, and that positions are in km."
        : null;

    private static RunRow Joined(RunRow? standing, Run added, RunPart part)
    {
        var isRepeated = standing?.Parts.Any(known => known.Fingerprint == part.Fingerprint) is true;
        IReadOnlyList<RunPart> parts = isRepeated ? standing?.Parts ?? [] : [.. standing?.Parts ?? [], part];
        var run = standing?.Run is not { } known ? added : known with
        {
            FromKm = Math.Min(known.FromKm, added.FromKm),
            ToKm = Math.Max(known.ToKm, added.ToKm),
            Points = known.Points + (isRepeated ? 0 : added.Points),
            Channels = [.. known.Channels.Union(added.Channels)],
            Readings = known.Readings + added.Readings,
            Defects = known.Defects + (isRepeated ? 0 : added.Defects),
            Alignment = RunPlacement.Summary(parts),
            Notes = [.. known.Notes.Union(added.Notes)],
        };
        return new RunRow(run.Id, run.Line, run.Track ?? "", run.Time, run.FromKm, run.ToKm, IsVoided: false, run, parts);
    }
}
