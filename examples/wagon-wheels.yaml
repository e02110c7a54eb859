# Freight wagon wheels, whose flanges thin with distance. The limits and costs are examples: put in your own.
#   rams apply examples/wagon-wheels.yaml
#   rams import wheels.csv --class wagon-wheel --usage-per-day 150 --end 2026-01-01 --wait
classes:
  wagon-wheel:
    description: A wheel of a freight wagon
    indicators:
      - name: flange
        unit: mm
        clock: usage
        usageUnit: km
        lower: {alert: 27, maintenance: 26, failure: 25}
    failureModes:
      - name: thin-flange
        progression: gradual
        indicator: flange
        costs: {inspection: 30, preventive: 800, failure: 20000}
