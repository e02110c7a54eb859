# The classes of the simulated railway. Limits and costs are plausible, not any operator's.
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

  wheel:
    description: A wheel of a regional train (simulated)
    indicators:
      - name: flange-thickness
        unit: mm
        clock: usage
        usageUnit: km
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
