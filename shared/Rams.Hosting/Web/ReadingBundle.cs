namespace Rams.Hosting.Web;

/// <summary>
/// Small requests of readings that the gateway passes to Ingestion as one: a JSON list of their bodies, each in Base64.
/// The reply lists their results in order, with null for a body that cannot be read.
/// </summary>
public static class ReadingBundle
{
    public const string Route = "/readings/bundles";
    public const int MaxBodies = 500;
    public const int MaxBytesEach = 4096;
}
