# Grading a structure from 0 (new) to 5 (failed). The figures are illustrative.
kind: grades
steps: 5
mttf: 10 y
speedUp: 4
costs: {inspection: 500, preventive: 10000, failure: 100000}
