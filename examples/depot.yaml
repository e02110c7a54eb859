# A small simulated depot for a first try. Its readings and maintenance are simulated too.
#   rams apply examples/depot.yaml
#   rams import examples/depot-maintenance.csv
#   rams import examples/depot-readings.csv --wait
#   rams show conditions
classes:
  points:
    description: Points whose blade must close to within 3 mm
    indicators:
      - name: gap
        unit: mm
        upper: {alert: 2, maintenance: 2.5, failure: 3}
    failureModes:
      - name: fails-to-lock
        progression: gradual
        indicator: gap
        costs: {inspection: 150, preventive: 600, failure: 25000}
    renewal:
      cost: 28000
      serviceLife: 30 y
      runningCost: {firstYear: 700, growth: 0.09 /y}
      indicators: []          # an adjustment closes the gap, so it does not end the life

  depot-rail:
    failureModes:
      - name: rail-break
        progression: pf
        initiationRate: 0.05 /y
        pfInterval: {mean: 4 y, sd: 2 y}
        detection: 0.9
        costs: {inspection: 500, preventive: 15000, failure: 190000}

assets:
  - {tag: Points 1, class: points, installed: 2009-05-01, location: {site: Depot}}
  - {tag: Points 2, class: points, installed: 2012-08-01, location: {site: Depot}}
  - {tag: Points 3, class: points, installed: 2016-04-01, location: {site: Depot}}
  - {tag: Points 4, class: points, installed: 2019-10-01, location: {site: Depot}}
  - {tag: Points 5, class: points, installed: 2021-06-01, location: {site: Depot}}
  - {tag: Entry rail, class: depot-rail, location: {line: Depot entry, fromKm: 0, toKm: 1}}
