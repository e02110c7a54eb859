using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Work;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Planner.Programmes;

/// <summary>A programme, beside the columns that it is found by.</summary>
/// <param name="Asked">The revision at which it was last asked for. A computation that began before that is outdated.</param>
internal sealed record ProgrammeRow(string Id, ProgrammeState State, string? BasedOn, DateTimeOffset CreatedAt, long Asked, Programme Programme)
{
    public static ProgrammeRow Of(Programme programme, long asked) => new(programme.Id, programme.State, programme.BasedOn, programme.CreatedAt, asked, programme);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<ProgrammeRow>().ToTable("programmes");
        table.HasKey(row => row.Id);
        table.HasIndex(row => row.State);
        table.Property(row => row.Programme).AsJson();

        var chunks = model.Entity<TaskChunk>().ToTable("programme_tasks");
        chunks.HasKey(row => new { row.Programme, row.Version, row.Number });
        chunks.Property(row => row.Tasks).AsSparseJson();
    }

    public static Task<ProgrammeRow?> FindAsync(PlannerDb db, string id, CancellationToken cancellation) =>
        db.Set<ProgrammeRow>().WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync(cancellation);

    public bool IsPending() => State is ProgrammeState.Queued or ProgrammeState.Running;
}

/// <summary>Some of the tasks of one version of a programme.</summary>
internal sealed record TaskChunk(string Programme, int Version, int Number, List<ProgrammeTask> Tasks)
{
    public const int Size = 1000;

    /// <summary>The tasks of a version in their order, each with its index.</summary>
    public static async IAsyncEnumerable<(int Index, ProgrammeTask Task)> ReadAsync(
        ServiceStore<PlannerDb> store, string programme, int version, int from, [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (var number = from / Size; await FindAsync(number) is { } tasks; number++)
        {
            for (var index = Math.Max(0, from - (number * Size)); index < tasks.Count; index++)
            {
                yield return ((number * Size) + index, tasks[index]);
            }
        }

        async Task<List<ProgrammeTask>?> FindAsync(int number)
        {
            await using var db = store.Open();
            return await db.Set<TaskChunk>().Where(row => row.Programme == programme && row.Version == version && row.Number == number)
                .Select(row => row.Tasks)
                .SingleOrDefaultAsync(cancellation);
        }
    }

    public static IAsyncEnumerable<ProgrammeTask> ReadAsync(ServiceStore<PlannerDb> store, string programme, int version, CancellationToken cancellation) =>
        ReadAsync(store, programme, version, from: 0, cancellation).Select(each => each.Task);
}
