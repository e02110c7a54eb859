using Rams.Reliability.Numerics;

namespace Rams.Reliability.Risk;

/// <summary>The traffic that a failure stops (Vatn 2007, table 7).</summary>
/// <param name="rescueFactor">1 where a rescue train is at hand, 2 where that is bad, 5 where it is very bad.</param>
/// <param name="eventFactor">Calibrates the estimate to one kind of disturbance.</param>
public sealed class Disruption(
    double passengersPerTrain, double trainsPerHour, double lineSpeedKmh, double blockLengthKm, bool singleTrack = false, double rescueFactor = 1, double eventFactor = 1)
{
    private readonly double delayPerMinute = Guard.NonNegative(passengersPerTrain)
        * (1 + (Guard.NonNegative(trainsPerHour) / 4))
        * (Guard.NonNegative(lineSpeedKmh) / 100)
        * (1 + (Guard.NonNegative(blockLengthKm) / 10))
        * (singleTrack ? 2 : 1)
        * Guard.NonNegative(rescueFactor)
        * Guard.NonNegative(eventFactor);

    /// <summary>The delay summed over passengers, by the rough rule of eq. 85.</summary>
    /// <param name="downMinutes">Mobilisation and repair.</param>
    public double PassengerMinutes(double downMinutes) => Guard.NonNegative(downMinutes) * delayPerMinute;
}
