# Vehicles, the wheelsets that move between them, and their wheels: flange, rim and diameter
classes:
  wagon:
    description: A vehicle with an odometer of its own.
    vehicle: true

  wheelset:
    description: An axle with two wheels. Its limits and costs are examples; replace them.
    indicators:
      - name: diameter-difference
        unit: mm
        differenceOf: diameter
        behaviour: fluctuates
        falseAlarms: 0 /y    # only the limits raise alerts
        upper: {alert: 1.5, maintenance: 2.5}
      - name: flange-difference
        unit: mm
        differenceOf: flange
        behaviour: fluctuates
        falseAlarms: 0 /y
        upper: {alert: 5}

  wheel:
    description: A wheel, whose parent is its wheelset. Its limits and costs are examples; replace them.
    indicators:
      - name: flange
        unit: mm
        clock: usage
        usageUnit: km
        usageFrom: parent    # a reading gives the vehicle's odometer
        lower: {alert: 27, maintenance: 26, failure: 25}
      - name: rim
        unit: mm
        clock: usage
        usageUnit: km
        usageFrom: parent
        lower: {alert: 30, maintenance: 26, failure: 22}
      - name: diameter
        unit: mm
        clock: usage
        usageUnit: km
        usageFrom: parent
        lower: {alert: 860, maintenance: 850, failure: 840}
    failureModes:
      - name: thin-flange
        progression: gradual
        indicator: flange
        costs: {inspection: 30, preventive: 800, failure: 20000}
        setup: {cost: 20, group: depot}    # of an inspection, paid once for a vehicle
      - name: thin-rim
        progression: gradual
        indicator: rim
        costs: {inspection: 30, preventive: 2500, failure: 20000}
        setup: {cost: 20, group: depot}
    renewal: {cost: 2500, serviceLife: 20 y, indicators: [rim, diameter]}
