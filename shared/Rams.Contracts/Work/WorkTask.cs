using Rams.Contracts.Plans;

namespace Rams.Contracts.Work;

/// <summary>A kind of work. The first five are the tasks of plans.</summary>
public enum WorkTask
{
    Inspect,
    Confirm,
    FunctionTest,
    Restore,
    Replace,

    /// <summary>Putting right a failure that no task prevented.</summary>
    Repair,

    /// <summary>Replacing the whole asset.</summary>
    Renew,
}

internal static class WorkTasks
{
    /// <summary>False for work that only looks.</summary>
    public static bool Restores(this WorkTask task) => task is not (WorkTask.Inspect or WorkTask.Confirm or WorkTask.FunctionTest);

    /// <summary>Null where a plan asks for no work.</summary>
    public static WorkTask? AsWork(this PlanTask task) => task switch
    {
        PlanTask.Inspect => WorkTask.Inspect,
        PlanTask.Confirm => WorkTask.Confirm,
        PlanTask.FunctionTest => WorkTask.FunctionTest,
        PlanTask.Restore => WorkTask.Restore,
        PlanTask.Replace => WorkTask.Replace,
        _ => null,
    };
}
