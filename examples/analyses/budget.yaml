# Which projects to fund. Taking them by benefit over cost would leave money idle. The figures are illustrative.
kind: budget
budget: 1000000
projects:
  - {name: drainage, cost: 600000, benefit: 1500000}
  - {name: rail grinding, cost: 500000, benefit: 1200000, group: north rails}
  - {name: rail milling, cost: 800000, benefit: 1700000, group: north rails}
  - {name: ballast cleaning, cost: 500000, benefit: 1100000}
  - name: sleeper repair
    appraisal:
      payments: [{amount: 150000}, {amount: 100000, after: 5 y}]
      without: {residualLife: 4 y, punctuality: {firstYear: 20000, increase: 4000 /y}}
      with: {residualLife: 10 y}
      renewals: [{name: sleepers, cost: 1200000, interval: 40 y}]
