using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Formats.Imports;

/// <summary>The platform, as an import sees it: over HTTP from the command line, or from within.</summary>
public interface IImportTarget
{
    /// <returns>Null where the platform does not tell.</returns>
    Task<IReadOnlyList<AssetClass>?> ClassesAsync(CancellationToken cancellation);

    /// <returns>False also where the platform does not tell.</returns>
    Task<bool> HasAssetAsync(string tag, CancellationToken cancellation) => Task.FromResult(false);

    /// <summary>Stores records, or in a dry run checks them. Rejected rows are counted from 1 within the batch.</summary>
    Task<IntakeResult> SendAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class;

    /// <summary>What would become of records if their assets were registered. It stores nothing.</summary>
    Task<IntakeResult> CheckAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class => Task.FromResult(new IntakeResult(records.Count, 0, []));

    /// <summary>Sends assets of which only some fields are given. Known assets keep their others.</summary>
    Task<IntakeResult> ChangeAssetsAsync(IReadOnlyList<Asset> assets, IReadOnlyList<string> fields, CancellationToken cancellation) => SendAsync(TableKind.Assets, assets, cancellation);

    /// <summary>Stores the assets that do not exist yet, or in a dry run counts them.</summary>
    Task<IntakeResult> RegisterAsync(IReadOnlyList<Asset> assets, CancellationToken cancellation);
}
