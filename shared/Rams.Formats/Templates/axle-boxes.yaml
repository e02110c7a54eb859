# Axle boxes: temperature beside the vehicle's other boxes, and vibration
classes:
  axle-box:
    description: An axle box with its bearing. Its limits and costs are examples; replace them.
    indicators:
      - name: temperature
        unit: °C
        range: {min: -60, max: 400}
        behaviour: fluctuates
        peers: parent        # needs four or more boxes on one parent
        upper: {alert: 70, maintenance: 85, failure: 100}
        restriction: Stop the train and inspect the bearing
        latch: true          # a box that has cooled down is not mended
      - name: vibration
        unit: mm/s
        range: {min: 0, max: 500}
        upper: {alert: 7, maintenance: 11, failure: 18}
        confirm: {readings: 2, of: 3}
    failureModes:
      - name: hot-box
        progression: gradual
        indicator: temperature
        costs: {inspection: 80, preventive: 1500, failure: 150000}
      - name: worn-bearing
        progression: gradual
        indicator: vibration
        costs: {inspection: 80, preventive: 1500, failure: 50000}
