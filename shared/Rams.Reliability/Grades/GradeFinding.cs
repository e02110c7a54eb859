namespace Rams.Reliability.Grades;

/// <summary>What an inspection meant to the filter.</summary>
public enum GradeFinding
{
    Ordinary,

    /// <summary>The grade is better than the model holds possible, so the estimate starts again from it.</summary>
    SuspectedRestoration,
}
