using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

/// <summary>
/// Work that is too long for an event handler, or is driven by time. It is looked for soon after each commit and once a second.
/// What remains to be done must follow from the tables, so that it survives a restart.
/// </summary>
public interface IBackgroundJob<in TDb>
    where TDb : ServiceDb
{
    /// <summary>True where all replicas may work on a subject at once, as with <see cref="SlicedWrites"/>. Otherwise one does.</summary>
    bool IsShared => false;

    /// <summary>True where no result depends on it, so that the platform is settled meanwhile.</summary>
    bool IsUpkeep => false;

    /// <summary>The subjects that have work, such as classes. Each fails on its own. Asked often, so keep it cheap.</summary>
    Task<List<string>> FindPendingAsync(TDb db, CancellationToken cancellation);

    /// <summary>Does a part of one subject's work.</summary>
    /// <returns>False where it chose to wait, for instance for intake to go quiet.</returns>
    Task<bool> StepAsync(string subject, CancellationToken cancellation);
}

public static class JobSubjects
{
    /// <summary>For a job that has one subject, with no name.</summary>
    public static List<string> OneIf(bool isPending) => isPending ? [""] : [];
}
