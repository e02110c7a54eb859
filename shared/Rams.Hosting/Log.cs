namespace Rams.Hosting;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Warning, "The {Service} service is waiting for its database: {Reason}")]
    public static partial void WaitingForDatabase(this ILogger logger, string service, string reason);

    [LoggerMessage(LogLevel.Warning, "A request found the database unavailable: {Reason}")]
    public static partial void DatabaseUnavailable(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Error, "{Worker} failed, and will keep trying")]
    public static partial void WorkerFailed(this ILogger logger, string worker, Exception failure);

    [LoggerMessage(LogLevel.Error, "The {Job} job failed for '{Subject}', and will be tried again")]
    public static partial void JobFailed(this ILogger logger, string job, string subject, Exception failure);

    [LoggerMessage(LogLevel.Error, "The {Service} service parked a {Topic} event with id {Id}")]
    public static partial void EventParked(this ILogger logger, string service, string topic, long id, Exception failure);

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed")]
    public static partial void RequestFailed(this ILogger logger, string method, PathString path, Exception? failure);
}
