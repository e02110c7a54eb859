using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rams.Analyses.Trees;

/// <summary>Writes a result field by field: for most trees the serializer takes longer to start than the analysis to finish.</summary>
internal sealed class FaultTreeJson : JsonConverter<FaultTreeResult>
{
    public static JsonElement ToElement(FaultTreeResult result)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text))
        {
            Write(json, result);
        }

        return JsonElement.Parse(text.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter json, FaultTreeResult result)
    {
        json.WriteStartObject();
        json.WriteString("top", result.Tree.Top);
        Number(json, "probability", result.Top.Probability);
        Number(json, "frequencyPerYear", result.HasFrequency ? result.Top.Frequency : null);
        Number(json, "meanYearsBetweenFailures", 1 / result.Top.Frequency);
        Number(json, "cutSetCount", result.CutSetCount);
        Number(json, "pathSetCount", result.PathSetCount);
        json.WriteBoolean("coherent", result.Tree.IsCoherent);
        Number(json, "nodes", result.Compiled.Nodes);
        json.WriteString("veselyFussellMethod", result.IsVeselyFussellExact switch { true => "exact", false => "cutSetSum", null => null });
        List(json, "cutSets", result.CutSets, set =>
        {
            Texts(json, "events", set.Events);
            Number(json, "probability", set.Probability);
            Number(json, "frequencyPerYear", result.HasFrequency ? set.FrequencyPerYear : null);
            Number(json, "importance", set.Importance);
        });
        List(json, "pathSets", result.PathSets, set =>
        {
            Texts(json, "events", set.Events);
            Number(json, "probability", set.Probability);
        });
        List(json, "events", result.Events, row =>
        {
            json.WriteString("name", row.Importance.Name);
            Number(json, "probability", row.Importance.State.Probability);
            Number(json, "frequencyPerYear", result.HasFrequency ? row.Importance.State.Frequency : null);
            Number(json, "birnbaum", row.Importance.Birnbaum);
            Number(json, "veselyFussell", row.VeselyFussell);
            Number(json, "improvementPotential", row.Importance.ImprovementPotential);
            Number(json, "criticality", row.Importance.Criticality);
            Number(json, "riskAchievementWorth", row.Importance.RiskAchievementWorth);
            Number(json, "structural", row.Structural);
            Number(json, "smallestCutSetOrder", row.SmallestOrder);
        });
        List(json, "intervals", result.Intervals, row =>
        {
            json.WriteString("event", row.Event);
            Number(json, "intervalDays", row.IntervalDays);
            Number(json, "bestIntervalDays", row.BestIntervalDays);
        });
        Texts(json, "notes", result.Notes);
        json.WriteEndObject();
    }

    public override void Write(Utf8JsonWriter writer, FaultTreeResult value, JsonSerializerOptions options) => Write(writer, value);

    public override FaultTreeResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

    private static void Number(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding 0 turns −0 into 0.
            json.WriteNumber(name, number + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void Texts(Utf8JsonWriter json, string name, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static void List<T>(Utf8JsonWriter json, string name, List<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
