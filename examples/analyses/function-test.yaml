# Testing a hot-box detector. The figures are illustrative.
kind: function-test
mttf: 10 y
hidden: {demandRate: 0.1 /y}
costs: {inspection: 300, failure: 2000, failedDemand: 400000}
constraints: {tolerablePfd: 0.01}
