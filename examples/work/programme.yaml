# A year of work with one tamper. Change the days and the line, then: rams programme create examples/work/programme.yaml
name: One tamper
from: 2027-01-01
to: 2027-12-31
line: Harbour
shortestLengthKm: 0.4
capacity:
  - {name: Tamper, task: restore, counts: km, perShift: 1, perMonth: 2}
windows:
  - {task: restore, weekdays: [saturday, sunday]}
budgets:
  - {amount: 60000}
