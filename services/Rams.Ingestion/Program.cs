using Rams.Hosting;
using Rams.Ingestion;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddServiceHost(ServiceNames.Ingestion).AddIngestion(),
    app => app.MapIngestion());
