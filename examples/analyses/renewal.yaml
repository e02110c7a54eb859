# When to renew a 28-year-old stretch of track. The figures are illustrative.
kind: renewal
age: 28 y
remainingLife: {p05: 6 y, p50: 11 y, p95: 19 y}
renewal:
  cost: 2500000
  serviceLife: 50 y
  runningCost: {firstYear: 10000, growth: 0.07 /y, increase: 300 /y}
  failureCost: 900000
