# What broken rails cost on a stretch of line. The figures are illustrative.
kind: risk
failureRate: 0.02 /y
failureCost: 15000
consequences:
  safety:
    topEvent: derailment
    barriers:
      - {name: track circuit, failureProbability: 0.3}
      - {name: train passes the gap, failureProbability: 0.1}
    damage: 1300000
  punctuality:
    disruption: {repairTime: 3 h, mobilisationTime: 1 h, passengersPerTrain: 120, trainsPerHour: 2, lineSpeedKmh: 100, blockLengthKm: 8, singleTrack: true}
    freightKilotonneMinutes: 90
