using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Rams.Hosting.Storage;

/// <summary>What the bulk path needs to know of a table, taken from the EF Core model.</summary>
internal sealed class BulkTable
{
    private static readonly ConcurrentDictionary<IEntityType, BulkTable> Known = new();

    private BulkTable(IEntityType entity)
    {
        Columns = [.. entity.GetProperties().Select(property => new Column(property))];
        Name = entity.GetSchema() is { } schema ? $"\"{schema}\".\"{entity.GetTableName()}\"" : $"\"{entity.GetTableName()}\"";
        WithColumns = $"{Name} ({string.Join(", ", Columns.Select(column => column.Name))})";
    }

    public string Name { get; }

    public Column[] Columns { get; }

    public Column[] Keys => field ??= Array.FindAll(Columns, column => column.IsKey);

    public string WithColumns { get; }

    public static BulkTable Of(ServiceDb db, Type row) => Known.GetOrAdd(
        db.Model.FindEntityType(row) ?? throw new ArgumentException($"{row.Name} is not a table of {db.GetType().Name}.", nameof(row)),
        entity => new BulkTable(entity));

    /// <param name="changed">The properties to update; null for all.</param>
    public string OnConflict(IReadOnlyCollection<string>? changed)
    {
        var keys = Keys.Select(column => column.Name);
        var updated = Columns.Where(column => !column.IsKey && (changed?.Contains(column.Property) ?? true));
        var updates = string.Join(", ", updated.Select(column => $"{column.Name} = excluded.{column.Name}"));
        return $"ON CONFLICT ({string.Join(", ", keys)}) DO {(updates.Length == 0 ? "NOTHING" : $"UPDATE SET {updates}")}";
    }

    internal sealed class Column(IProperty property)
    {
        private readonly IClrPropertyGetter getter = property.GetGetter();
        private readonly ValueConverter? converter = property.GetTypeMapping().Converter;

        public string Name { get; } = $"\"{property.GetColumnName()}\"";

        public string Property => property.Name;

        public bool IsKey { get; } = property.IsPrimaryKey();

        public string StoreType { get; } = property.GetColumnType();

        public object? ValueOf(object row) => getter.GetClrValue(row) is { } value ? converter?.ConvertToProvider(value) ?? value : null;
    }
}
