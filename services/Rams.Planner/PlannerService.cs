using Rams.Hosting;
using Rams.Planner.Analyses;
using Rams.Planner.Assets;
using Rams.Planner.Needs;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;
using Rams.Planner.Programmes;
using Rams.Planner.Renewals;
using Rams.Planner.Risk;
using Rams.Planner.Schedule;
using Rams.Planner.Systems;
using Rams.Planner.Workloads;

namespace Rams.Planner;

/// <summary>Plans inspections and renewals from asset classes and live conditions.</summary>
public static class PlannerService
{
    public static WebApplicationBuilder AddPlanner(this WebApplicationBuilder builder)
    {
        builder.AddService<PlannerDb, PlannerSqliteDb, PlannerPostgresDb>(ServiceNames.Planner)
            .WithConsumer<PlanningConsumer>()
            .WithTotals<PlanTotals>()
            .WithJob<EvidenceJob>()
            .WithJob<ClassReplanJob>()
            .WithJob<DeferredPlanJob>()
            .WithJob<SystemsJob>()
            .WithJob<DueJob>()
            .WithJob<ProgrammeJob>();
        builder.Services.AddSingleton<FleetLoader>();
        builder.Services.AddSingleton<Planning>();
        builder.Services.AddSingleton<Replanner>();
        builder.Services.AddSingleton<Scheduler>();
        builder.Services.AddSingleton<LongQueries>();
        builder.Services.AddSingleton<PlaceFinder>();
        builder.Services.AddSingleton(Currency.Parse(builder.Configuration[Currency.Setting]));
        builder.Services.AddSingleton(_ => new AnalysisTurns());
        return builder;
    }

    public static WebApplication MapPlanner(this WebApplication app)
    {
        var api = app.MapService<PlannerDb>();
        api.MapPlans();
        api.MapPlanExport();
        api.MapNeeds();
        api.MapRenewals();
        api.MapFmeca();
        api.MapSchedule();
        api.MapWorkload();
        api.MapProgrammes();
        api.MapSystems();
        api.MapAnalyses();
        return app;
    }
}
