using System.Text;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Imports;

namespace Rams.Formats.Tests.Imports;

/// <summary>Keeps what an import sends. It has one class, with these indicators. Each is in mm, or in the unit that follows its name after a space.</summary>
internal sealed class MemoryTarget(params string[] indicators) : IImportTarget
{
    public List<object> Records { get; } = [];

    public List<string> Registered { get; } = [];

    public StringWriter Rejected { get; } = new();

    public Task<ImportResult> ImportAsync(string text, ImportSettings? settings = null) => ImportAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), settings);

    public Task<ImportResult> ImportAsync(Stream file, ImportSettings? settings = null) =>
        new FileImport(file, settings ?? new(), new DateTimeOffset(2026, 12, 1, 0, 0, 0, TimeSpan.Zero)) { OpenRejected = () => Rejected }.RunAsync(this, CancellationToken.None);

    public Task<IReadOnlyList<AssetClass>?> ClassesAsync(CancellationToken cancellation) => Task.FromResult<IReadOnlyList<AssetClass>?>(
        [new AssetClass { Name = "only", Indicators = [.. indicators.Select(name => name.Split(' ')).Select(words => new Indicator { Name = words[0], Unit = words.ElementAtOrDefault(1) ?? "mm", UsageUnit = "km" })] }]);

    public Task<bool> HasAssetAsync(string tag, CancellationToken cancellation) => Task.FromResult(Registered.Contains(tag));

    public Task<IntakeResult> RegisterAsync(IReadOnlyList<Asset> assets, CancellationToken cancellation) => Task.FromResult(new IntakeResult(assets.Count, 0, []));

    public Task<IntakeResult> SendAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class
    {
        Records.AddRange(records);
        return Task.FromResult(new IntakeResult(records.Count, 0, []));
    }
}
