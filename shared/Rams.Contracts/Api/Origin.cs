namespace Rams.Contracts.Api;

/// <summary>Where an input to a result came from.</summary>
public enum Origin
{
    Configured,
    Learned,
    Default,
}
