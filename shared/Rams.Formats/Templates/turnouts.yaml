# Turnouts and their point machines: wear at the crossing and the blades, the gap and the motor current
classes:
  turnout:
    description: A turnout. Its limits and costs are examples; replace them.
    indicators:
      - {name: crossing-wear, unit: mm, range: {min: -2, max: 30}, upper: {alert: 4, maintenance: 6, failure: 9}}
      - {name: blade-wear, unit: mm, range: {min: -2, max: 30}, upper: {alert: 4, maintenance: 6, failure: 8}}
    failureModes:
      - name: worn-crossing
        progression: gradual
        indicator: crossing-wear
        costs: {inspection: 120, preventive: 4000, failure: 60000}
      - name: worn-blade
        progression: gradual
        indicator: blade-wear
        costs: {inspection: 120, preventive: 9000, failure: 80000}
    renewal: {cost: 250000, serviceLife: 30 y, indicators: []}

  point-machine:
    description: A point machine, whose parent is its turnout. Its limits and costs are examples; replace them.
    indicators:
      - {name: gap, unit: mm, upper: {alert: 2, maintenance: 2.5, failure: 3}}
      - name: current
        unit: A
        behaviour: fluctuates
        peers: site          # the weather moves all machines of a site alike
        upper: {alert: 5, failure: 7}
    failureModes:
      - name: fails-to-lock
        progression: gradual
        indicator: gap
        costs: {inspection: 150, preventive: 600, failure: 20000}
      - name: runs-stiffly
        progression: gradual
        indicator: current
        costs: {inspection: 150, preventive: 400, failure: 20000}
