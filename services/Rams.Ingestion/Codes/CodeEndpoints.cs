using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Codes;

internal static class CodeEndpoints
{
    public static void MapCodes(this RouteGroupBuilder api)
    {
        api.MapGet("/codes", ListAsync).WithTags("Codes").RequireRole(Role.Read).WithSummary("List the code lists");
        var list = api.MapGroup("/codes/{name}").WithTags("Codes").AddEndpointFilter(async (context, next) =>
            context.GetArgument<string>(0) is var name && DefaultCodes.All.Any(known => known.Name == name)
                ? await next(context)
                : Problems.NotFound($"There is no code list {Wording.Quote(name)}. Use one of: {RecordRules.Listed(DefaultCodes.All.Select(known => known.Name ?? ""))}."));
        list.MapGet("", GetAsync).RequireRole(Role.Read).WithSummary("Get a code list");
        list.MapPut("", PutAsync).Accepts<CodeList>("application/json").RequireRole(Role.Administer).WithSummary("Replace a code list; stored records keep their codes");
        list.MapDelete("", ResetAsync).RequireRole(Role.Administer).WithSummary("Return to the default code list");
    }

    private static async Task<Page<CodeList>> ListAsync(ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return new([.. (await CodeLists.LoadAsync(db, cancellation)).All], null);
    }

    private static async Task<CodeList> GetAsync(string name, HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation) =>
        request.Tagged((await ListAsync(store, cancellation)).Items.Single(list => list.Name == name));

    private static async Task<CodeList> PutAsync(string name, HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var sent = await request.ReadDocumentAsync<CodeList>();
        if (ProblemsOf(name, sent).ToList() is [_, ..] problems)
        {
            throw new InvalidInputException(problems);
        }

        var list = sent with { Name = name };
        await ChangeAsync(name, request, store, tx => tx.UpsertAsync([new CodeListRow(name, list)]));
        return request.Tagged(list);
    }

    private static async Task<CodeList> ResetAsync(string name, HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await ChangeAsync(name, request, store, tx => tx.Db.Set<CodeListRow>().Where(row => row.Name == name).ExecuteDeleteAsync(cancellation));
        return await GetAsync(name, request, store, cancellation);
    }

    private static Task ChangeAsync(string name, HttpRequest request, ServiceStore<IngestionDb> store, Func<Transaction<IngestionDb>, Task> change) => store.WriteAsync(
        async tx =>
        {
            request.RequireUnchanged((await CodeLists.LoadAsync(tx.Db, tx.Cancellation)).Find(name), "code list");
            await change(tx);
        },
        request.HttpContext.RequestAborted);

    private static IEnumerable<InputProblem> ProblemsOf(string name, CodeList list)
    {
        if (list.Name is not null && list.Name != name)
        {
            yield return new("name", $"{Wording.Quote(list.Name)} differs from {Wording.Quote(name)} in the address. Leave it out.");
        }

        if (list is { Codes: [], Open: false })
        {
            yield return new("codes", "An empty list would refuse every code. Add one, or make the list open.");
        }

        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, entry) in list.Codes.Index())
        {
            if ((Names.Fault(entry.Code) ?? Names.FreeTextFault(entry.Description) ?? (seen.Add(entry.Code) ? null : $"{Wording.Quote(entry.Code)} is listed twice. Keep one.")) is { } fault)
            {
                yield return new($"codes[{index}]", fault);
            }
        }
    }
}
