# The classes and systems of the simulated railway. Limits and costs are plausible, not any operator's.
classes:
  track-section:
    description: 200 m of ballasted track (simulated)
    indicators:
      - name: longitudinal-level
        unit: mm
        upper: {alert: 1.8, maintenance: 2.3, failure: 3}
        restriction: Limit speed to 40 km/h until the track is tamped
    failureModes:
      - name: poor-geometry
        progression: gradual
        indicator: longitudinal-level
        costs: {inspection: 60, preventive: 2500, failure: 25000}
        function: Carry trains smoothly at line speed
        cause: The ballast settles
        effects: {local: High wheel forces, global: Speed restriction or derailment}
        setup: {cost: 40, group: track}
        consequences:
          safety: {topEvent: derailment, probability: 0.002}
          punctuality: {topEvent: slow speed, passengerMinutes: 25000}
    renewal:
      cost: 180000
      serviceLife: 45 y
      runningCost: {firstYear: 1500, growth: 0.07 /y}
      indicators: []

  train:
    description: A regional train, with an odometer (simulated)
    vehicle: true

  wheelset:
    description: An axle with two wheels, which moves between trains (simulated)

  wheel:
    description: A wheel of a regional train (simulated)
    indicators:
      - name: flange-thickness
        unit: mm
        clock: usage
        usageUnit: km
        usageFrom: parent
        lower: {alert: 26, maintenance: 24, failure: 22}
    failureModes:
      - name: thin-flange
        progression: gradual
        indicator: flange-thickness
        costs: {inspection: 40, preventive: 900, failure: 20000}
        function: Guide the vehicle through curves and points
        cause: The flange wears against the rail
        effects: {local: The flange may climb a switch blade, global: Train withdrawn or derailed}
        setup: {cost: 25, group: depot}
        consequences:
          safety: {topEvent: derailment, probability: 0.003}
          punctuality: {topEvent: train cancelled, passengerMinutes: 7000}

  point-machine:
    description: A point machine, which must close the switch blade to within 3 mm (simulated)
    indicators:
      - name: gap
        unit: mm
        upper: {alert: 2, maintenance: 2.5, failure: 3}
    failureModes:
      - name: fails-to-lock
        progression: gradual
        indicator: gap
        costs: {inspection: 150, preventive: 600, failure: 3000}
        function: Move the switch blades and lock them
        cause: Worn linkage or dry slide plates
        effects: {local: The route cannot be set, global: Trains stop at the junction}
        setup: {cost: 100, group: signalling}
        consequences:
          punctuality:
            topEvent: full stop
            disruption: {repairTime: 45 min, mobilisationTime: 45 min, passengersPerTrain: 100, trainsPerHour: 4, lineSpeedKmh: 100, blockLengthKm: 5, singleTrack: true}
    renewal:
      cost: 28000
      serviceLife: 30 y
      runningCost: {firstYear: 700, growth: 0.09 /y}
      indicators: []

  rail:
    description: A stretch of rail that is tested ultrasonically for cracks (simulated)
    failureModes:
      - name: rail-break
        progression: pf
        initiationRate: 0.05 /y
        pfInterval: {mean: 4 y, sd: 2 y}
        detection: 0.9
        coverage: 1
        costs: {inspection: 500, preventive: 15000, failure: 40000}
        function: Carry and guide the wheels
        cause: A fatigue crack grows through the rail
        effects: {local: A gap in the running surface, global: Line closed or derailment}
        setup: {cost: 350, group: ultrasonic}
        consequences:
          safety:
            topEvent: derailment
            barriers:
              - {name: track circuit, failureProbability: 0.3}
              - {name: train passes the gap, failureProbability: 0.1}
            damage: 1300000
          punctuality: {topEvent: full stop, passengerMinutes: 60000, freightKilotonneMinutes: 90}
    renewal:
      cost: 400000
      serviceLife: 50 y
      runningCost: {firstYear: 4000, growth: 0.06 /y}

systems:
  coast-line-closure:
    description: No train can pass Coast Junction (simulated)
    gates:
      - {name: line-closed, or: [no-route, broken-rail, no-power]}
      - {name: no-route, and: [main-route, loop-route]}
      - {name: main-route, or: [points-1, points-2]}
      - {name: loop-route, or: [points-3, points-4]}
      - {name: broken-rail, or: [rail-1, rail-2]}
      - {name: no-power, and: [mains, battery]}
    events:
      - {name: points-1, asset: Coast/points-1, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: points-2, asset: Coast/points-2, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: points-3, asset: Coast/points-3, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: points-4, asset: Coast/points-4, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: rail-1, asset: Coast/rail-1, failureMode: rail-break, meanDownTime: 8 h}
      - {name: rail-2, asset: Coast/rail-2, failureMode: rail-break, meanDownTime: 8 h}
      - {name: mains, failureRate: 0.3 /y, meanDownTime: 3 h}
      - {name: battery, failureRate: 0.02 /y, testInterval: 6 mo}
    costs: {failure: 200000, downTimePerHour: 10000}
    target: {failureRate: 0.01 /y}

  summit-platform-roads:
    description: Three of the four platform roads at Summit Junction must be usable (simulated)
    needed: 3
    events:
      - {name: road-1, asset: Summit/points-1, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: road-2, asset: Summit/points-2, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: road-3, asset: Summit/points-3, failureMode: fails-to-lock, meanDownTime: 12 h}
      - {name: road-4, asset: Summit/points-4, failureMode: fails-to-lock, meanDownTime: 12 h}
    commonCauses:
      - {name: icing, beta: 0.1, members: [road-1, road-2, road-3, road-4]}
    costs: {failure: 50000, downTimePerHour: 5000}
    target: {failureRate: 0.002 /y}
