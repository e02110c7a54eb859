using System.Text.Json;

namespace Rams.Hosting.Jobs;

/// <summary>A subject whose last step failed. The row goes once a step succeeds, or the work is gone.</summary>
/// <param name="Failures">In a row.</param>
internal sealed record JobFailure(string Job, string Subject, string Error, int Failures, DateTimeOffset FailedAt)
{
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(1);

    public static void Configure(ModelBuilder model) => model.Entity<JobFailure>().ToTable("job_failures").HasKey(row => new { row.Job, row.Subject });

    /// <summary>The job's name in status, metrics and logs: <c>class-replan</c> for <c>ClassReplanJob</c>.</summary>
    public static string NameOf(Type job) => JsonNamingPolicy.KebabCaseLower.ConvertName(job.Name.Split('`')[0].Replace("Job", "", StringComparison.Ordinal));

    /// <summary>A failure that is dated ahead of the clock waits no longer.</summary>
    public bool IsRetryDue(DateTimeOffset now) => (now - FailedAt).Duration().TotalSeconds >= Math.Min(Math.Pow(2, Failures - 1), LongestBackOff.TotalSeconds);
}
