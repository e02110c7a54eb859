using Rams.Contracts.Conditions;

namespace Rams.Contracts.Work;

/// <summary>The work and money to expect over a span of days. Quantiles do not add up, so each sum is given with its own.</summary>
/// <param name="Cost">Of all tasks over the whole span.</param>
/// <param name="Notes">What was assumed or left out.</param>
public sealed record Workload(
    DateOnly From, DateOnly To, string Currency, int Assets, IReadOnlyList<WorkloadPeriod> Items, IReadOnlyList<TaskLoad> Totals, Quantiles Cost, IReadOnlyList<string> Notes);

/// <param name="Period">Such as 2027, 2027-Q1, 2027-03 or 2027-W09.</param>
/// <param name="Group">The class, line, range or parent, where the workload is split by one.</param>
public sealed record WorkloadPeriod(string Period, DateOnly From, DateOnly To, string? Group, IReadOnlyList<TaskLoad> Tasks, Quantiles Cost);

/// <param name="Cost">At today's prices, with each task done alone.</param>
public sealed record TaskLoad(WorkTask Task, Quantiles Count, Quantiles Cost);

/// <summary>The renewals to come, by year.</summary>
public sealed record RenewalYears(string Currency, IReadOnlyList<RenewalYear> Items, double Cost);

/// <param name="Count">Of assets.</param>
public sealed record RenewalYear(int Year, int Count, double Cost, IReadOnlyList<RenewalProject> Projects);

/// <summary>One asset's renewal, or that of neighbouring segments together.</summary>
/// <param name="Cost">Its price, with the set-up paid once.</param>
/// <param name="Saving">In life-cycle cost, against renewing each in its own best year.</param>
public sealed record RenewalProject(string Class, IReadOnlyList<string> Assets, string? Line, string? Track, double? FromKm, double? ToKm, double Cost, double Saving);

/// <param name="Code">Such as EUR.</param>
public sealed record CurrencyInUse(string Code);
