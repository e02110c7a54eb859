# A rehabilitation that puts renewal off from 3 to 10 years (Vatn 2007, exercise 45).
kind: project
discountRate: 0.04 /y
payments: [{amount: 500000}]
without:
  residualLife: 3 y
  maintenance: {firstYear: 30000, growth: 0.1 /y}
with:
  residualLife: 10 y
  maintenance: {firstYear: 10000, growth: 0.1 /y}
renewals:
  - {name: track, cost: 2500000, interval: 50 y, count: 5}
