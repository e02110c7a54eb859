# Condition grades from 9 (as new) down to 4. The rates between grades are learned from the inspections.
classes:
  bridge-deck:
    indicators:
      - name: grade
        clock: usage
        usageUnit: years-of-service
        lower: {alert: 6, maintenance: 5, failure: 4}
        model: {kind: markov}
    failureModes:
      - name: deck-unfit
        progression: gradual
        indicator: grade
        costs: {inspection: 2000, preventive: 400000, failure: 3000000}
