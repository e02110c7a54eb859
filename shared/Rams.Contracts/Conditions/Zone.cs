namespace Rams.Contracts.Conditions;

/// <summary>The worst limit that a value has reached, in rising order.</summary>
public enum Zone
{
    Normal,
    Alert,
    Maintenance,
    Failure,
}
