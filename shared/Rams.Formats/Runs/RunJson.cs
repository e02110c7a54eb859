using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Documents;

namespace Rams.Formats.Runs;

/// <summary>Reads a <see cref="MeasurementRun"/> a point at a time. Its other fields are read as any document's.</summary>
internal static class RunJson
{
    // Options are costly to make, so all reads share them, and each tells its own thread's sink where the points go.
    private static readonly ThreadLocal<RunPoints?> Target = new();

    private static readonly JsonSerializerOptions Strict = new(RamsJson.Options)
    {
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        DefaultBufferSize = 1 << 16,
    };

    public static RunFile Read(Stream file, RunPoints points)
    {
        Target.Value = points;
        try
        {
            var body = JsonSerializer.Deserialize<Body>(file, Strict) ?? new Body();
            var header = body.Others ?? [];
            if (body.Points is not null)
            {
                header["points"] = new JsonArray();
            }

            return new RunFile(Document.Read<MeasurementRun>(header), points, Notes: []);
        }
        catch (JsonException broken)
        {
            throw new InvalidInputException(
                broken.Path?.TrimStart('$', '.') ?? "",
                $"The JSON cannot be read at line {broken.LineNumber + 1}, byte {broken.BytePositionInLine + 1}, so nothing was stored. "
                + """Write a run like {"line": "North", "time": "2026-03-01T08:00:00Z", "points": [{"km": 12.4, "values": {"twist": 2.1}}]}.""");
        }
        finally
        {
            Target.Value = null;
        }
    }

    private sealed class Body
    {
        public PointSink? Points { get; init; }

        [JsonExtensionData]
        public JsonObject? Others { get; init; }
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    private sealed record Point
    {
        public required double Km { get; init; }

        public required Dictionary<string, double?> Values { get; init; }

        public string? Quality { get; init; }
    }

    /// <summary>The serializer adds each item of a collection as it is read, so one that keeps none reads any length.</summary>
    private sealed class PointSink : ICollection<Point?>
    {
        private readonly RunPoints points = Target.Value ?? throw new InvalidOperationException("No run is being read.");

        public int Count => points.Km.Count;

        public bool IsReadOnly => false;

        public void Add(Point? item)
        {
            points.Add(Count + 1, item?.Km ?? throw new JsonException(), item.Quality);
            foreach (var (channel, value) in item.Values)
            {
                points.Set(channel, value ?? double.NaN);
            }
        }

        public void Clear() => throw new NotSupportedException();

        public bool Contains(Point? item) => throw new NotSupportedException();

        public void CopyTo(Point?[] array, int arrayIndex) => throw new NotSupportedException();

        public bool Remove(Point? item) => throw new NotSupportedException();

        // The serializer counts them for the path in an error.
        public IEnumerator<Point?> GetEnumerator() => Enumerable.Repeat<Point?>(null, Count).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
