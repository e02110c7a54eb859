# Stretches of rail: head and side wear by tonnage, and cracks that inspections find
classes:
  rail:
    description: A stretch of rail. Its limits and costs are examples; replace them.
    indicators:
      - name: head-wear
        unit: mm
        clock: usage
        usageUnit: MGT       # million gross tonnes
        usageFrom: traffic   # give the line its tonnage once: rams line set LINE --usage-rate "10 /y"
        range: {min: -2, max: 40}
        upper: {alert: 9, maintenance: 12, failure: 15}
      - name: side-wear
        unit: mm
        clock: usage
        usageUnit: MGT
        usageFrom: traffic
        range: {min: -2, max: 40}
        upper: {alert: 8, maintenance: 11, failure: 14}
      - name: crack          # a defect of this kind gives the rail a reading
        unit: mm
        range: {min: 0, max: 200}
        upper: {alert: 3, maintenance: 10, failure: 25}
        restriction: Lower the speed and clamp the rail until it is replaced
        latch: true
        silentAfter: 0 d
    failureModes:
      - name: worn-head
        progression: gradual
        indicator: head-wear
        costs: {inspection: 40, preventive: 30000, failure: 90000}
      - name: worn-side
        progression: gradual
        indicator: side-wear
        costs: {inspection: 40, preventive: 30000, failure: 90000}
      - name: rail-break
        progression: pf
        indicator: crack
        initiationRate: 0.05 /y
        pfInterval: {mean: 4 y, sd: 2 y}
        detection: 0.9
        costs: {inspection: 100, preventive: 5000, failure: 100000}
    renewal: {cost: 60000, serviceLife: 50 y, indicators: [head-wear, side-wear]}
