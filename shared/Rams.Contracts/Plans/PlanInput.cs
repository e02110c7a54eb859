using Rams.Contracts.Api;

namespace Rams.Contracts.Plans;

/// <summary>One number that a plan or a renewal rests on.</summary>
/// <param name="Name">The field of the definition where there is one, such as <c>pfInterval.mean</c>.</param>
/// <param name="Unit">Null for a probability or a cost.</param>
public sealed record PlanInput(string Name, double Value, string? Unit, Origin Origin);
