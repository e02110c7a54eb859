# Overhauling a door system that fails more often as it runs. The figures are illustrative.
kind: minimal-repair
powerLaw: {scale: 200000 km, shape: 2}
costs: {preventive: 12000, failure: 3000}
