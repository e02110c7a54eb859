namespace Rams.Hosting.Storage;

public static class Outages
{
    /// <summary>True where the database or the broker was away, so that the same work may succeed later.</summary>
    public static bool IsOutage(this Exception failure) => Database.IsOutage(failure);

    /// <summary>The cause in one line that either database can store.</summary>
    internal static string Summary(this Exception failure) => $"{failure.GetBaseException().GetType().Name}: {failure.GetBaseException().Message}".Replace('\0', ' ');
}
