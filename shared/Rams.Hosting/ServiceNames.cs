namespace Rams.Hosting;

/// <summary>A service's name is also that of its schema, its SQLite file and, after <c>rams.</c>, its queue.</summary>
public static class ServiceNames
{
    public const string Ingestion = "ingestion";
    public const string Degradation = "degradation";
    public const string Planner = "planner";
    public const string Notification = "notification";

    /// <summary>The services in the order that data flows through them.</summary>
    public static IReadOnlyList<string> Pipeline { get; } = [Ingestion, Degradation, Planner, Notification];
}
