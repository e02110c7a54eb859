using System.CommandLine;
using System.Diagnostics;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Imports;

/// <summary>How the time and memory of <c>rams import</c> grow with the file.</summary>
internal static class ImportBenchmark
{
    private const int Assets = 1000;

    public static Command Command()
    {
        var command = new Command("import", "Time and memory to import one million and ten million rows");
        command.SetAction(async (_, cancellation) =>
        {
            Console.WriteLine("| Rows | File, MiB | Seconds | Rows per second | Command, MiB | Platform, MiB |\n|---:|---:|---:|---:|---:|---:|");
            await MeasureAsync(1_000_000, cancellation);
            await MeasureAsync(10_000_000, cancellation);
        });
        return command;
    }

    private static async Task MeasureAsync(int rows, CancellationToken cancellation)
    {
        var file = new FileInfo(Path.GetTempFileName());
        try
        {
            await File.WriteAllLinesAsync(file.FullName, Lines(rows), cancellation);
            await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
            await platform.StartAsync();
            await platform.PutClassAsync(SimulatedClass.Track, cancellation);

            var clock = Stopwatch.StartNew();
            var memory = await ImportAsync(platform, file, cancellation);
            var seconds = clock.Elapsed.TotalSeconds;
            var stored = (await platform.StatusAsync()).Readings;
            Console.WriteLine(stored == rows
                ? $"| {rows:N0} | {file.Length >> 20} | {seconds:0.0} | {rows / seconds:N0} | {memory >> 20} | {platform.PeakMemory >> 20} |"
                : throw new InvalidOperationException($"{stored} of {rows} rows were stored."));
        }
        finally
        {
            file.Delete();
        }
    }

    /// <returns>The command's greatest working set.</returns>
    private static async Task<long> ImportAsync(Platform platform, FileInfo file, CancellationToken cancellation)
    {
        using var import = Process.Start(Executable.Cli.With(
            ["import", file.FullName, "--class", "track", "--wait"], [new("RAMS_URL", platform.Address.Origin()), new("RAMS_KEY", platform.Key)]))!;
        var printed = Task.WhenAll(import.StandardOutput.ReadToEndAsync(cancellation), import.StandardError.ReadToEndAsync(cancellation));
        long memory = 0;
        while (!import.WaitForExit(100))
        {
            import.Refresh();
            memory = Math.Max(memory, import.HasExited ? 0 : import.PeakWorkingSet64);
        }

        return import.ExitCode == 0 ? memory : throw new InvalidOperationException(string.Concat(await printed));
    }

    private static IEnumerable<string> Lines(int rows)
    {
        var random = new Random(1);
        var start = new DateTime(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        yield return "asset,indicator,time,value";
        for (var row = 0; row < rows; row++)
        {
            var (round, asset) = Math.DivRem(row, Assets);
            var day = 300.0 * round * Assets / rows;
            yield return FormattableString.Invariant($"Track {asset},wear,{start.AddDays(day):s}Z,{1 + ((0.004 + (0.008 * asset / Assets)) * day) + (0.3 * random.NextDouble()):0.000}");
        }
    }
}
