# Ultrasonic inspection of a kilometre of rail (Vatn 2007, exercise 42).
kind: pf
pfInterval: {mean: 4 y, sd: 2 y}
initiationRate: 0.05 /y
detection: 0.9
costs: {inspection: 500, preventive: 15000, failure: 190000}
interval: 2 y
