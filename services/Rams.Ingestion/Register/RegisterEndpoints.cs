using System.Security.Claims;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Register;

/// <summary>Mends the register. Names travel in the body, since they are free text.</summary>
internal static class RegisterEndpoints
{
    public static void MapRegister(this RouteGroupBuilder api)
    {
        var register = api.MapGroup("").WithTags("Register");
        Map<AssetRename>("/assets/rename", "Give an asset a new tag; its history follows", (editor, trail, asked) =>
            new AssetMending(editor, trail).RenameAsync(asked.Asset, asked.To, asked.Reason));
        Map<AssetMerge>("/assets/merge", "Move an asset's history and parts to another, and give up its tag", (editor, trail, asked) =>
            new AssetMending(editor, trail).MergeAsync(asked.Asset, asked.Into, asked.Reason));
        Map<AssetDeletion>("/assets/delete", "Delete an asset that has no records", (editor, trail, asked) =>
            new AssetMending(editor, trail).DeleteAsync(asked.Asset, asked.Reason));
        Map<ClassRename>("/classes/rename", "Give a class a new name; its assets and routes follow", (editor, trail, asked) =>
            new ClassMending(editor, trail).RenameAsync(asked.Class, asked.To, asked.Reason));
        Map<ClassDeletion>("/classes/delete", "Delete a class that has no assets", (editor, trail, asked) =>
            new ClassMending(editor, trail).DeleteAsync(asked.Class, asked.Reason));
        Map<IndicatorRename>("/classes/rename-indicator", "Give an indicator a new name, or convert its readings into another indicator of the class", (editor, trail, asked) =>
            new ClassMending(editor, trail).RenameIndicatorAsync(asked.Class, asked.Indicator, asked.To, asked.Reason));
        register.MapGet("/register-changes", ListAsync).RequireRole(Role.Read).WithSummary("List renames, merges, deletions and withdrawals, the latest first");

        void Map<T>(string route, string summary, Func<ReadingEditor, RegisterTrail, T, Task<RegisterChange>> mend)
            where T : IReasoned => register
            .MapPost(route, async (HttpRequest request, ClaimsPrincipal caller, ReadingLog log) =>
            {
                var asked = await request.ReadDocumentAsync<T>();
                RecordRules.Refuse(asked.Reason is null ? null : RecordRules.ReasonFault(asked.Reason));
                return await log.EditAsync(async editor =>
                {
                    await SeriesMover.RequireIdleAsync(editor.Transaction);
                    return await mend(editor, new RegisterTrail(editor.Transaction, caller.Identity?.Name), asked);
                });
            })
            .Accepts<T>("application/json")
            .RequireRole(Role.Administer)
            .WithSummary(summary);
    }

    private static async Task<Page<RegisterChange>> ListAsync(string? asset, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var (revision, step) = page.Cursor<Position?>() ?? new Position(long.MaxValue, 0);
        await using var db = store.Open();
        var rows = await db.Set<RegisterChangeRow>()
            .WhereGiven(asset, row => row.Subject == asset || row.To == asset)
            .Where(row => row.Revision < revision || (row.Revision == revision && row.Step > step))
            .OrderByDescending(row => row.Revision).ThenBy(row => row.Step)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row.Change, row => new Position(row.Revision, row.Step));
    }

    private readonly record struct Position(long Revision, int Step);
}

internal interface IReasoned
{
    string? Reason { get; }
}

internal sealed record AssetRename(string Asset, string To, string? Reason = null) : IReasoned;

internal sealed record AssetMerge(string Asset, string Into, string? Reason = null) : IReasoned;

internal sealed record AssetDeletion(string Asset, string? Reason = null) : IReasoned;

internal sealed record ClassRename(string Class, string To, string? Reason = null) : IReasoned;

internal sealed record ClassDeletion(string Class, string? Reason = null) : IReasoned;

internal sealed record IndicatorRename(string Class, string Indicator, string To, string? Reason = null) : IReasoned;
