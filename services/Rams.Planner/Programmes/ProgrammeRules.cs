using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Planner.Outlooks;
using static System.FormattableString;

namespace Rams.Planner.Programmes;

/// <summary>Finds every fault of a request for a programme, each with its field.</summary>
internal sealed class ProgrammeRules(Catalog catalog)
{
    public const int MostYears = 5;

    private const int MaxLimits = 100;
    private const int MaxWindows = 2000;

    private readonly List<InputProblem> problems = [];

    /// <exception cref="InvalidInputException">It has faults.</exception>
    public void Check(ProgrammeRequest request, DateOnly today)
    {
        try
        {
            Horizon.Of(request.From, request.To, today, MostYears, request.RenewalLead);
        }
        catch (InvalidInputException invalid)
        {
            problems.AddRange(invalid.Problems);
        }

        Refuse("name", Names.Fault(request.Name));
        CheckClass("class", request.Class);
        CheckRange("toKm", request.FromKm, request.ToKm);
        Refuse("tasks", request.Tasks is [] ? "The list is empty. Name a kind of work, or leave the field out for all." : null);
        Refuse("shortestLengthKm", request.ShortestLengthKm is <= 0 or > 50 ? Invariant($"{request.ShortestLengthKm} is out of range. Give more than 0 and at most 50 km.") : null);
        CheckEach("capacity", request.Capacity, MaxLimits, CheckCapacity);
        CheckEach("windows", request.Windows, MaxWindows, CheckWindow);
        CheckEach("budgets", request.Budgets, MaxLimits, (path, budget) => CheckBudget(path, budget, request));
        if (problems.Count > 0)
        {
            throw new InvalidInputException(problems);
        }
    }

    private void CheckEach<T>(string field, IReadOnlyList<T> items, int most, Action<string, T> check)
    {
        Refuse(field, items.Count > most ? $"There are {items.Count}. Give at most {most}." : null);
        foreach (var (index, item) in items.Take(most).Index())
        {
            check($"{field}[{index}]", item);
        }
    }

    private void CheckCapacity(string path, Capacity capacity)
    {
        CheckClass($"{path}.class", capacity.Class);
        Refuse($"{path}.name", capacity.Name is null ? null : Names.Fault(capacity.Name));
        Refuse(path, capacity.Amounts().Any() ? null : "It has no amount. Give perShift, perWeek, perMonth, perYear or total.");
        foreach (var (field, _, amount) in capacity.Amounts())
        {
            CheckAmount($"{path}.{field}", amount);
            Refuse($"{path}.{field}", capacity.Counts != CapacityUnit.Km && !double.IsInteger(amount) ? Invariant($"{amount} is no whole number. Round it, or give it over a longer period.") : null);
        }
    }

    private void CheckWindow(string path, PossessionWindow window)
    {
        CheckClass($"{path}.class", window.Class);
        CheckRange($"{path}.toKm", window.FromKm, window.ToKm);
        Refuse($"{path}.line", window is { Line: null } and not { FromKm: null, ToKm: null } ? "It is missing. Kilometres need a line." : null);
        Refuse($"{path}.to", window.To < window.From ? $"{window.To:O} is before 'from', {window.From:O}. Swap them." : null);
        Refuse($"{path}.weekdays", window.Weekdays is [] ? "The list is empty. Name a day, or leave the field out for all." : null);
    }

    private void CheckBudget(string path, Budget budget, ProgrammeRequest request)
    {
        CheckClass($"{path}.class", budget.Class);
        CheckAmount($"{path}.amount", budget.Amount);
        Refuse($"{path}.year", budget.Year < request.From.Year || budget.Year > request.To.Year ? $"{budget.Year} lies outside the programme. Use {request.From.Year} to {request.To.Year}." : null);
    }

    private void CheckClass(string field, string? name) => Refuse(
        field, name is not null && catalog.FindClass(name) is null ? $"{Wording.Quote(name)} is not a known class. {Wording.Choices(name, [.. catalog.Classes.Keys.Order()])}" : null);

    private void CheckRange(string field, double? from, double? to) => Refuse(field, to < from ? Invariant($"{to} is less than fromKm {from}. Swap them.") : null);

    private void CheckAmount(string field, double amount) => Refuse(field, amount is < 0 or > 1e15 ? Invariant($"{amount} is out of range. Use 0 to 1e15.") : null);

    private void Refuse(string field, string? reason)
    {
        if (reason is not null)
        {
            problems.Add(new InputProblem(field, reason));
        }
    }
}
