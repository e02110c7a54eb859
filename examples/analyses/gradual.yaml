# Measuring a wheel flange that thins from 32 mm and fails at 22 mm. The figures are illustrative.
kind: gradual
startLevel: 32
failureLimit: 22
life: {mean: 600000 km, sd: 60000 km}
driftSpread: 0.25
noise: 0.2
fastProgression: {rate: 2e-8 /km, pfInterval: {mean: 80000 km, sd: 30000 km}}
costs: {inspection: 150, preventive: 4000, failure: 120000}
