using System.Data.Common;
using Npgsql;
using Rams.Hosting.Security;

namespace Rams.Hosting.Storage;

/// <summary>One PostgreSQL schema per service, shared by its replicas.</summary>
internal sealed class PostgresDatabase : Database, IDisposable
{
    public const string Example = "a PostgreSQL connection string such as 'Host=postgres;Database=rams;Username=rams;Password=...'";

    private const int RowsPerStatement = 2000;

    // The default compression of large values takes a sixth of the server's time under load. A server without LZ4 keeps it.
    // Queues and new fleets outgrow their statistics within seconds, and a plan made for the empty table would scan it whole, dead rows and all.
    // So indexes are preferred, and a prepared statement is planned each time. The penalty on a scan that cannot be avoided would set off compilation.
    private const string SessionSettings = """
        SELECT set_config(name, 'lz4', false) FROM pg_settings WHERE name = 'default_toast_compression' AND 'lz4' = ANY (enumvals);
        SET enable_seqscan = off; SET plan_cache_mode = force_custom_plan; SET jit = off
        """;

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(string connectionString, string setting = Settings.Database)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString);
            var given = settings.Keys.Where(settings.ShouldSerialize).ToHashSet();
            if (!given.Contains("Maximum Pool Size"))
            {
                // Two replicas of four services must fit in PostgreSQL's default of 100 connections.
                settings.MaxPoolSize = 12;
            }

            if (!given.Contains("GSS Encryption Mode"))
            {
                // The default probes for Kerberos, which the runtime images lack, and prints an error.
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            if (!given.Contains("Max Auto Prepare"))
            {
                settings.MaxAutoPrepare = 100;
            }

            ServerTls.Verify(settings, setting);
            settings.ApplicationName = SilentReplicaReaper.SessionName(settings.ApplicationName);

            // Locks end with their transactions, so a session holds nothing but its settings and prepared statements.
            settings.NoResetOnClose |= !given.Contains("No Reset On Close");
            OwnSession = new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false }.ConnectionString;
            source = new NpgsqlDataSourceBuilder(settings.ConnectionString).UsePhysicalConnectionInitializer(SetUp, SetUpAsync).Build();
        }
        catch (Exception wrong) when (wrong is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The value holds a password, so it is not repeated.
            throw new SettingException($"{setting} cannot be read. Set it to {Example}.");
        }
    }

    public override bool HasOneWriter => false;

    /// <summary>The connection string of a session outside the pool.</summary>
    public string OwnSession { get; }

    public override async Task MigrateAsync(ServiceDb db, string service, CancellationToken cancellation)
    {
        // EF Core locks its history table, but replicas would race to create it.
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await using var takeTurn = new NpgsqlCommand("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))", connection) { CommandTimeout = 0 };
        takeTurn.Parameters.AddWithValue($"rams.{service}.migrations");
        await takeTurn.ExecuteNonQueryAsync(cancellation);
        await db.Database.MigrateAsync(cancellation);
    }

    public override async Task<bool> TryLockAsync(ServiceDb db, string name, CancellationToken cancellation)
    {
        await db.Database.BeginTransactionAsync(cancellation);

        // A session keeps its last query's snapshot, which would stop all vacuuming for as long as the lock is held. The second statement drops it.
        await using var batch = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection())
        {
            BatchCommands =
            {
                new("SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0))") { Parameters = { new NpgsqlParameter<string> { TypedValue = name } } },
                new("SET LOCAL idle_in_transaction_session_timeout = 0"),
            },
        };
        return await batch.ExecuteScalarAsync(cancellation) is true;
    }

    public override Task<WriterState?> LockPartitionsAsync(ServiceDb db, string service, Partitions partitions, bool wait, CancellationToken cancellation) =>
        PostgresPartitionLocks.TakeAsync(db, service, partitions, wait, cancellation);

    public override string TableOfList(string parameter) => $"(SELECT unnest({parameter}) AS value)";

    public override string TableOfPairs(string parameter) => $"json_each_text({parameter}::json)";

    public override object ListOf<T>(IEnumerable<T> items) => items.ToArray();

    public override async Task ExecuteAsync(ServiceDb db, IEnumerable<Statement> statements, CancellationToken cancellation)
    {
        await using var batch = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection());
        foreach (var statement in statements)
        {
            var command = new NpgsqlBatchCommand(statement.Sql);
            command.Parameters.AddRange(ParametersOf(statement));
            batch.BatchCommands.Add(command);
        }

        await batch.ExecuteNonQueryAsync(cancellation);
    }

    public override Task UpsertAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, IReadOnlyCollection<string>? changed, CancellationToken cancellation) =>
        ExecuteOnArraysAsync(db, $"INSERT INTO {table.WithColumns} SELECT * FROM {Unnest(table.Columns)} {table.OnConflict(changed)}", table.Columns, rows, cancellation);

    public override Task DeleteAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, CancellationToken cancellation)
    {
        // The subquery runs once for each key, so no plan can scan the table.
        var keys = string.Join(", ", table.Keys.Select(key => key.Name));
        var sameKey = string.Join(" AND ", table.Keys.Select(key => $"stored.{key.Name} = gone.{key.Name}"));
        var places = $"SELECT (SELECT ctid FROM {table.Name} AS stored WHERE {sameKey}) FROM {Unnest(table.Keys)} AS gone ({keys})";
        return ExecuteOnArraysAsync(db, $"DELETE FROM {table.Name} WHERE ctid = ANY (ARRAY({places}))", table.Keys, rows, cancellation);
    }

    public override async Task InsertAsync(ServiceDb db, BulkTable table, IEnumerable<object> rows, CancellationToken cancellation)
    {
        using var row = rows.GetEnumerator();
        if (!row.MoveNext())
        {
            return;
        }

        await using var copy = await ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImportAsync($"COPY {table.WithColumns} FROM STDIN (FORMAT BINARY)", cancellation);
        do
        {
            await copy.StartRowAsync(cancellation);
            foreach (var column in table.Columns)
            {
                await copy.WriteAsync(column.ValueOf(row.Current), cancellation);
            }
        }
        while (row.MoveNext());

        await copy.CompleteAsync(cancellation);
    }

    public NpgsqlConnection Connect() => source.CreateConnection();

    public void Dispose() => source.Dispose();

    protected override void Configure(DbContextOptionsBuilder options, string service) =>
        options.UseNpgsql(source, npgsql => npgsql.MigrationsHistoryTable("migrations", service));

    protected override DbParameter ParameterOf(int number, object? value) =>
        value is null or string ? new NpgsqlParameter<string?> { TypedValue = (string?)value } : new NpgsqlParameter { Value = value is DateTimeOffset time ? time.UtcDateTime : value };

    private static string Unnest(BulkTable.Column[] columns) => $"unnest({string.Join(", ", columns.Select((_, index) => $"${index + 1}"))})";

    private static async Task ExecuteOnArraysAsync(ServiceDb db, string sql, BulkTable.Column[] columns, IReadOnlyList<object> rows, CancellationToken cancellation)
    {
        foreach (var slice in rows.Chunk(RowsPerStatement))
        {
            await using var command = new NpgsqlCommand(sql, (NpgsqlConnection)db.Database.GetDbConnection());
            foreach (var column in columns)
            {
                command.Parameters.Add(new NpgsqlParameter { DataTypeName = $"{column.StoreType}[]", Value = ValuesOf(column, slice) });
            }

            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    private static void SetUp(NpgsqlConnection connection)
    {
        using var command = new NpgsqlCommand(SessionSettings, connection);
        command.ExecuteNonQuery();
    }

    private static async Task SetUpAsync(NpgsqlConnection connection)
    {
        await using var command = new NpgsqlCommand(SessionSettings, connection);
        await command.ExecuteNonQueryAsync();
    }

    private static Array ValuesOf(BulkTable.Column column, object[] rows) => column.StoreType switch
    {
        "text" => Array.ConvertAll(rows, row => (string?)column.ValueOf(row)),
        "bytea" => Array.ConvertAll(rows, row => (byte[]?)column.ValueOf(row)),
        "bigint" => Array.ConvertAll(rows, row => (long?)column.ValueOf(row)),
        "integer" => Array.ConvertAll(rows, row => (int?)column.ValueOf(row)),
        "boolean" => Array.ConvertAll(rows, row => (bool?)column.ValueOf(row)),
        "double precision" => Array.ConvertAll(rows, row => (double?)column.ValueOf(row)),
        "timestamp with time zone" => Array.ConvertAll(rows, row => ((DateTimeOffset?)column.ValueOf(row))?.UtcDateTime),
        _ => throw new NotSupportedException($"The bulk path cannot write the {column.StoreType} column {column.Name}."),
    };
}
