# Replacing a pump at a fixed age (Vatn 2007, exercise 41).
kind: ageing
mttf: 17520 h
ageing: 3
policy: age
costs: {preventive: 1000, failure: 21000}
