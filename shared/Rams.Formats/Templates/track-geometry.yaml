# Segments of ballasted track, measured by a car: level, alignment, twist and gauge, with limits by speed
classes:
  track-geometry:
    description: A segment of ballasted track. Its limits and costs are examples; replace them.
    indicators:
      - name: level-sd
        unit: mm
        from: {channel: level, statistic: sd}
        # To follow tonnage in place of time, add to each indicator:
        # clock: usage, usageUnit: MGT, usageFrom: traffic
        upper: {alert: 1.5, maintenance: 1.9, failure: 2.6}   # above the last band, or where the speed is not known
        limitsBy:
          attribute: speed
          unit: km/h
          bands:
            - {upTo: 80, upper: {alert: 2.6, maintenance: 3.2, failure: 4.2}}
            - {upTo: 120, upper: {alert: 2.1, maintenance: 2.6, failure: 3.4}}
            - {upTo: 160, upper: {alert: 1.8, maintenance: 2.2, failure: 3}}
      - name: level-peak
        unit: mm
        from: {channel: level, statistic: peak}
        upper: {alert: 8, maintenance: 11, failure: 16}
        restriction: Lower the speed until the defect is lifted
        limitsBy:
          attribute: speed
          unit: km/h
          bands:
            - {upTo: 40, upper: {alert: 17, maintenance: 22, failure: 30}}
            - {upTo: 80, upper: {alert: 14, maintenance: 18, failure: 26}}
            - {upTo: 120, upper: {alert: 12, maintenance: 15, failure: 22}}
            - {upTo: 160, upper: {alert: 10, maintenance: 13, failure: 19}}
      - name: alignment-peak
        unit: mm
        from: {channel: alignment, statistic: peak}
        upper: {alert: 6, maintenance: 8, failure: 11}
        limitsBy:
          attribute: speed
          unit: km/h
          bands:
            - {upTo: 80, upper: {alert: 12, maintenance: 15, failure: 20}}
            - {upTo: 160, upper: {alert: 8, maintenance: 10, failure: 14}}
      - name: twist-peak
        unit: mm/m
        from: {channel: twist, statistic: peak}
        upper: {alert: 3.5, maintenance: 4.5, failure: 6.5}
      - name: gauge-max
        unit: mm
        from: {channel: gauge, statistic: max}
        upper: {alert: 1455, maintenance: 1462, failure: 1468}
    failureModes:
      - name: rough-track
        progression: gradual
        indicator: level-sd
        costs: {inspection: 20, preventive: 2500, failure: 15000}
      - name: level-defect
        progression: gradual
        indicator: level-peak
        costs: {inspection: 20, preventive: 1200, failure: 40000}
    renewal: {cost: 180000, serviceLife: 45 y, indicators: []}
