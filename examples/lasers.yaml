# Lasers, which need more current as they age; a rise of 10% is a failure (Meeker and Escobar 1998).
# The other limits and the costs are examples: put in your own.
#   rams apply examples/lasers.yaml
#   rams import lasers.csv --class laser --usage-per-day 24 --end 2026-01-01 --wait
classes:
  laser:
    description: A laser held at constant light output
    indicators:
      - name: current-rise
        unit: "%"
        clock: usage
        usageUnit: h
        upper: {alert: 7, maintenance: 8.5, failure: 10}
    failureModes:
      - name: worn-out
        progression: gradual
        indicator: current-rise
        costs: {inspection: 20, preventive: 500, failure: 8000}
