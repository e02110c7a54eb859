# The failure modes of a set of points. The figures are illustrative.
kind: fmeca
class:
  name: points
  failureModes:
    - name: cracked-blade
      function: Guide wheels to the set route
      cause: Fatigue
      progression: pf
      initiationRate: 0.02 /y
      pfInterval: {mean: 2 y, sd: 1 y}
      detection: 0.9
      costs: {inspection: 300, preventive: 12000, failure: 40000}
      consequences:
        safety: {topEvent: derailment, probability: 0.1, damage: 1300000}
    - name: worn-motor
      function: Move the blades
      progression: ageing
      mttf: 12 y
      ageing: 3
      overhaul: true
      costs: {preventive: 2000, failure: 5000}
      consequences:
        punctuality: {topEvent: full stop, passengerMinutes: 50000}
    - name: dead-heater
      function: Keep the blades free of ice
      progression: random
      mttf: 15 y
      costs: {failure: 800}
