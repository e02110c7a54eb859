# Wheel treads as trackside impact detectors see them, reported by vehicle and position
classes:
  wheel-tread:
    description: The tread of a wheel. Its limits and costs are examples; replace them.
    # Where wheels are in the register already, add this indicator and failure mode to their class.
    indicators:
      - name: impact
        unit: kN
        range: {min: 0, max: 2000}
        behaviour: fluctuates
        upper: {alert: 200, maintenance: 290, failure: 380}
        restriction: Take the vehicle out of the train at low speed
        latch: true          # a flat shows under load, so a low reading when empty clears nothing
        silentAfter: 0 d     # a vehicle may stay away from the detectors for long
    failureModes:
      - name: wheel-flat
        progression: gradual
        indicator: impact
        costs: {inspection: 40, preventive: 900, failure: 30000}
