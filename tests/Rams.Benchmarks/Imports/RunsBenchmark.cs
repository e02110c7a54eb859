using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Imports;

/// <summary>How the time and memory of taking in a simulated measurement-car run grow with its length.</summary>
internal static class RunsBenchmark
{
    private const int EarlierRuns = 3;

    private static readonly string[] Channels = ["level", "alignment", "twist", "gauge", "cant"];

    public static Command Command()
    {
        var command = new Command("runs", "Time and memory to align and store runs of 100 and 1,000 km");
        command.SetAction(async (_, cancellation) =>
        {
            Console.WriteLine("| Length, km | Body | MiB | Seconds | Over a bare split and parse | Until settled | Platform, MiB | Worst deviation off by |");
            Console.WriteLine("|---:|---|---:|---:|---:|---:|---:|---:|");
            await MeasureAsync(100, asJson: false, cancellation);
            await MeasureAsync(100, asJson: true, cancellation);
            await MeasureAsync(1000, asJson: false, cancellation);
        });
        return command;
    }

    private static async Task MeasureAsync(int lengthKm, bool asJson, CancellationToken cancellation)
    {
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>()) { Timeout = TimeSpan.FromMinutes(15) };
        await platform.StartAsync();
        var indicators = Channels.SelectMany(_ => new[] { "sd", "peak" }, (channel, statistic) =>
            new { name = $"{channel}-{statistic}", unit = "mm", from = new { channel, statistic }, upper = new { alert = statistic == "sd" ? 2 : 8, failure = 20 } });
        (await platform.Http.PutAsJsonAsync("/api/v1/classes/geometry", new { indicators }, cancellation)).EnsureSuccessStatusCode();
        (await platform.Http.PostAsJsonAsync("/api/v1/lines/cut", new { line = "Main", fromKm = 0, toKm = lengthKm, @class = "geometry" }, cancellation)).EnsureSuccessStatusCode();

        var (track, file) = (new SimulatedTrack(seed: 1, lengthKm, Channels), new FileInfo(Path.GetTempFileName()));
        using var client = new HttpClient { BaseAddress = platform.Address, Timeout = platform.Timeout, DefaultRequestHeaders = { Authorization = new("Bearer", platform.Key) } };
        try
        {
            // The last run is the one that counts, since it meets all the earlier ones that are kept.
            var (car, seconds, settled, bare) = (new CarError(), 0.0, 0.0, 0.0);
            for (var run = 0; run <= EarlierRuns; run++)
            {
                car = run == 0 ? car : new CarError(ShiftM: 15 - (10 * run), Stretch: 0.0002 * (run - 2.5)) { Gaps = [(20.05, 20.1)] };
                var time = $"2025-0{run + 1}-01T00:00:00Z";
                await File.WriteAllLinesAsync(file.FullName, asJson ? AsJson(track.Measure(car), time) : track.Measure(car), cancellation);
                bare = asJson ? double.NaN : BareSeconds(file);

                var clock = Stopwatch.StartNew();
                using var body = new StreamContent(file.OpenRead());
                (await client.PostAsync($"/api/v1/runs?line=Main&time={time}", body, cancellation)).EnsureSuccessStatusCode();
                seconds = clock.Elapsed.TotalSeconds;
                await platform.SettleAsync();
                settled = clock.Elapsed.TotalSeconds;
            }

            var memory = platform.PeakMemory >> 20;
            var error = await WorstErrorAsync(client, track, car, cancellation);
            file.Refresh();
            Console.WriteLine($"| {lengthKm:N0} | {(asJson ? "JSON" : "CSV")} | {file.Length >> 20} | {seconds:0.0} | {(asJson ? "" : $"{seconds / bare:0.0}")} | {settled:0.0} | {memory} | {error:0.0%} |");
        }
        finally
        {
            file.Delete();
        }
    }

    private static double BareSeconds(FileInfo file)
    {
        var clock = Stopwatch.StartNew();
        var sum = File.ReadLines(file.FullName).Skip(1).Sum(line => line.Split(',').Sum(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
        return double.IsFinite(sum) ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException("The file holds no numbers.");
    }

    private static IEnumerable<string> AsJson(IEnumerable<string> csv, string time) => csv.Skip(1)
        .Select(line => line.Split(','))
        .Select((cells, index) => $$$"""{{{(index == 0 ? "" : ",")}}}{"km":{{{cells[0]}}},"values":{ {{{string.Join(',', Channels.Zip(cells.Skip(1), (name, cell) => $"\"{name}\":{cell}"))}}} }}""")
        .Prepend($$"""{"line": "Main", "time": "{{time}}", "points": [""")
        .Append("]}");

    private static async Task<double> WorstErrorAsync(HttpClient client, SimulatedTrack track, CarError car, CancellationToken cancellation)
    {
        var lines = (await client.GetStringAsync($"/api/v1/exports/readings?indicator=level-sd&from=2025-0{EarlierRuns + 1}-01", cancellation)).Split('\n').Skip(1);
        return lines.Select(line => line.Replace("\"", "", StringComparison.Ordinal).Split(',')).Where(cells => cells.Length > 3).Max(cells =>
        {
            var segment = (int)Math.Round(double.Parse(cells[0].Split('/')[1], CultureInfo.InvariantCulture) / SimulatedTrack.SegmentKm);
            return Math.Abs((double.Parse(cells[3], CultureInfo.InvariantCulture) / track.Deviation(segment, car)) - 1);
        });
    }
}
