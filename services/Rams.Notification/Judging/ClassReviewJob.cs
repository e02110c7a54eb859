using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Notification.Judging;

/// <summary>Judges every asset of a class whose definition has changed.</summary>
internal sealed class ClassReviewJob(ServiceStore<NotificationDb> store) : ClassPassJob<NotificationDb>(store)
{
    protected override Task VisitAsync(Transaction<NotificationDb> tx, string[] tags) => new AlertEvaluator(tx).RunAsync(tags);
}
