# Tasks at one signal, where getting there is most of the cost. The figures are illustrative.
kind: packages
tasks:
  - {name: replace lamp, due: 30 d, interval: 1 y, cost: 400, setup: {cost: 300}}
  - {name: clean lenses, due: 55 d, interval: 6 mo, cost: 350, setup: {cost: 300}}
  - {name: test transformer, due: 120 d, interval: 2 y, cost: 600, setup: {cost: 300}}
  - {name: paint mast, due: 500 d, interval: 5 y, cost: 2500, setup: {cost: 300}}
