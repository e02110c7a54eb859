namespace Rams.Hosting.Storage;

internal enum WriteOutcome
{
    Committed,

    /// <summary>The work found nothing to do.</summary>
    Abandoned,

    /// <summary>Another writer has one of the partitions, so the work was not begun.</summary>
    Locked,
}
