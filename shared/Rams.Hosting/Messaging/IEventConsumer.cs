using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>
/// Handles a batch of events as the writer of their partitions. Events may come twice and in any order, even before
/// the class or asset that they name, and the outcome must not depend on it.
/// </summary>
public interface IEventConsumer<TDb>
    where TDb : ServiceDb
{
    /// <param name="tx">Its catalog already holds the batch's definitions. Other assets are to be loaded.</param>
    Task HandleAsync(Transaction<TDb> tx, EventBatch events);
}

public sealed class EventBatch(IReadOnlyList<object> events, CatalogChanges changes)
{
    /// <summary>True for events that passed the bulk work. What follows from them should too.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>The names of the classes that this batch created or replaced.</summary>
    public IReadOnlyList<string> ChangedClasses => changes.Classes;

    /// <summary>The tags of the assets that this batch created or replaced.</summary>
    public IReadOnlyList<string> ChangedAssets => changes.Assets;

    /// <summary>The catalog before this batch.</summary>
    public Catalog CatalogBefore => changes.Before;

    public IEnumerable<TEvent> Of<TEvent>() => events.OfType<TEvent>();
}
