using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Storage;
using Rams.Ingestion.Lines;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Runs;

/// <summary>One kilometre of one channel of a run, as it was aligned. The latest few are kept, for later runs to be aligned to.</summary>
/// <param name="Unit">Empty for none.</param>
/// <param name="Cells">Single-precision numbers, as <see cref="TrackProfile"/> holds them.</param>
internal sealed record ProfileRow(string Line, string Track, int Km, string Channel, string Run, DateTimeOffset Time, string Unit, byte[] Cells)
{
    private const int RunsKept = 3;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<ProfileRow>().ToTable("run_profiles");
        table.HasKey(row => new { row.Line, row.Track, row.Km, row.Channel, row.Run });
        table.HasIndex(row => row.Run);
    }

    /// <summary>Those on one track that touch a range, or the kilometre on either side of it.</summary>
    public static IQueryable<ProfileRow> On(IngestionDb db, Stretch stretch)
    {
        var (line, track, from, to) = (stretch.Line, stretch.Track ?? "", (int)Math.Floor(stretch.Range.From) - 1, (int)Math.Floor(stretch.Range.To) + 1);
        return db.Set<ProfileRow>().Where(row => row.Line == line && row.Track == track && row.Km >= from && row.Km <= to);
    }

    /// <summary>
    /// The kept runs, as profiles that each hold one of them at every kilometre. The oldest comes first,
    /// so that positions do not wander from run to run, and a run that could not be aligned moves no later one.
    /// </summary>
    /// <param name="units">By channel. One that was kept in another unit is left out.</param>
    public static async Task<List<TrackProfile>> LayersAsync(IQueryable<ProfileRow> rows, IReadOnlyDictionary<string, string> units, CancellationToken cancellation)
    {
        var layers = new List<TrackProfile>();
        await foreach (var row in rows.OrderBy(row => row.Km).ThenBy(row => row.Time).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            if (units.GetValueOrDefault(row.Channel) == row.Unit)
            {
                var layer = layers.Find(each => !each.Blocks.ContainsKey((row.Channel, row.Km)));
                if (layer is null)
                {
                    layers.Add(layer = new TrackProfile());
                }

                layer.Fill(row.Channel, row.Km, row.Values());
            }
        }

        return layers;
    }

    /// <summary>Adds a run's profile to what earlier parts of it gave, and drops the runs that it pushes out.</summary>
    public static async Task SaveAsync(Transaction<IngestionDb> tx, Stretch stretch, string run, DateTimeOffset time, TrackProfile profile, IReadOnlyDictionary<string, string> units)
    {
        var stored = On(tx.Db, stretch);
        foreach (var row in (await stored.Where(row => row.Run == run).ToListAsync(tx.Cancellation)).Where(row => profile.Blocks.ContainsKey((row.Channel, row.Km))))
        {
            profile.Fill(row.Channel, row.Km, row.Values());
        }

        foreach (var blocks in profile.Blocks.Chunk(500))
        {
            await tx.UpsertAsync(blocks.Select(block => new ProfileRow(
                stretch.Line, stretch.Track ?? "", block.Key.Km, block.Key.Channel, run, time, units[block.Key.Channel], MemoryMarshal.AsBytes(block.Value.AsSpan()).ToArray())));
        }

        await stored.Where(row => stored.Count(later => later.Km == row.Km && later.Channel == row.Channel && later.Time > row.Time) >= RunsKept).ExecuteDeleteAsync(tx.Cancellation);
    }

    public float[] Values() => MemoryMarshal.Cast<byte, float>(Cells).ToArray();
}
