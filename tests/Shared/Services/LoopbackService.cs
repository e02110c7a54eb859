using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Hosting;
using Rams.Hosting.Status;

namespace Rams.Testing.Services;

/// <summary>One service alone, on SQLite and a loopback port.</summary>
internal sealed class LoopbackService : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rams-test-");
    private readonly string key = Guid.NewGuid().ToString("N");
    private readonly Action<WebApplicationBuilder> add;
    private readonly Action<WebApplication> map;
    private readonly string[] settings;
    private WebApplication app;

    private LoopbackService(Action<WebApplicationBuilder> add, Action<WebApplication> map, string[] settings)
    {
        (this.add, this.map, this.settings) = (add, map, settings);
        app = Build(add, map);
    }

    /// <summary>Holds the administrator's key, and takes paths below <c>/api/v1/</c>.</summary>
    public HttpClient Client { get; private set; } = new();

    public string Folder => folder.FullName;

    /// <param name="settings">Each as NAME=VALUE.</param>
    public static async Task<LoopbackService> StartAsync(Action<WebApplicationBuilder> add, Action<WebApplication> map, params string[] settings)
    {
        var service = new LoopbackService(add, map, settings);
        await service.ListenAsync();
        return service;
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    public async Task<Page<T>> ListAsync<T>(string path) => Assert.IsType<Page<T>>(await Client.GetFromJsonAsync<Page<T>>(path, RamsJson.Options));

    /// <summary>Returns once no event waits, and no job has work.</summary>
    public async Task<ServiceSnapshot> SettleAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        while (true)
        {
            if (await Get<IServiceProbe>().SnapshotAsync(deadline.Token) is { Waiting: 0, Busy: false } settled)
            {
                return settled;
            }

            await Task.Delay(20, deadline.Token);
        }
    }

    /// <summary>Starts afresh on the same data.</summary>
    public async Task RestartAsync()
    {
        await StopAsync();
        app = Build(add, map);
        await ListenAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Delete(recursive: true);
    }

    private WebApplication Build(Action<WebApplicationBuilder> addService, Action<WebApplication> mapService)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = ["--hostBuilder:reloadConfigOnChange=false", .. settings] });
        builder.Configuration[Settings.AdminKey] = key;
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.AddEmbeddedHost(folder.FullName).Logging.SetMinimumLevel(LogLevel.Warning);
        addService(builder);
        var built = builder.Build();
        mapService(built.UseRamsHost());
        return built;
    }

    private async Task ListenAsync()
    {
        await app.StartAsync();
        Client.Dispose();
        Client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/"), DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
    }

    private async Task StopAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
