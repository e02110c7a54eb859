using System.CommandLine;

namespace Rams.Benchmarks;

/// <summary>An option that takes a whole number of 1 or more.</summary>
internal sealed class CountOption : Option<int>
{
    public CountOption(string name, string description, int fallback)
        : base(name)
    {
        Description = description;
        DefaultValueFactory = _ => fallback;
        Validators.Add(given =>
        {
            if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < 1)
            {
                given.AddError($"{name} is {count}. Give 1 or more.");
            }
        });
    }
}
