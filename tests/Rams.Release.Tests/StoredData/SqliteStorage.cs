using Microsoft.Data.Sqlite;
using Rams.Hosting;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.StoredData;

/// <summary>The data folder of <c>rams serve</c>.</summary>
internal sealed class SqliteStorage : Storage
{
    private const string SecretsKey = "secrets.key";

    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("rams-stored-");

    public override Platform NewPlatform() => new Served(data.FullName);

    public override async Task CrashAfterAsync(Func<Platform, Task> act)
    {
        await using var blocker = Connect(ServiceNames.Degradation);
        await using var platform = NewPlatform();
        await platform.StartAsync();
        await ExecuteAsync(blocker, "BEGIN IMMEDIATE");
        await act(platform);
    }

    public override async Task SaveAsync(string folder)
    {
        foreach (var file in data.GetFiles("*.db"))
        {
            await using var connection = Connect(Path.GetFileNameWithoutExtension(file.Name));
            await ExecuteAsync(connection, $"VACUUM INTO '{Path.Combine(folder, file.Name)}'");
        }

        File.Copy(Path.Combine(data.FullName, SecretsKey), Path.Combine(folder, SecretsKey));
    }

    public override Task LoadAsync(string folder)
    {
        foreach (var file in Directory.GetFiles(folder, "*.db").Concat(Directory.GetFiles(folder, SecretsKey)))
        {
            File.Copy(file, Path.Combine(data.FullName, Path.GetFileName(file)));
        }

        return Task.CompletedTask;
    }

    public override async Task<long> CountAsync(string service, string table, string column = "*")
    {
        await using var connection = Connect(service);
        return await ExecuteAsync(connection, $"SELECT count({column}) FROM {table}");
    }

    public override async Task<ILookup<string, string>> ColumnsAsync(string service)
    {
        await using var connection = Connect(service);
        return await LookupAsync(connection, "SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%'");
    }

    public override ValueTask DisposeAsync()
    {
        data.Delete(recursive: true);
        return ValueTask.CompletedTask;
    }

    private SqliteConnection Connect(string service) =>
        new(new SqliteConnectionStringBuilder { DataSource = Path.Combine(data.FullName, $"{service}.db"), Pooling = false }.ToString());

    private sealed class Served : Platform
    {
        public Served(string folder) =>
            Add(new PlatformProcess("rams", replica: 1, Address, Executable.Cli.With(["serve", "--data", folder, "--urls", Address.Origin()], [new(Settings.AdminKey, Key)])));
    }
}
