# Alerts on the platform itself, which cannot be relied on to report its own failure.
groups:
  - name: rams
    rules:
      - alert: RamsDown
        expr: up{job="rams"} == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: The platform at {{ $labels.instance }} does not answer, or refuses the key.

      - alert: RamsServiceDown
        expr: rams_service_up == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: The {{ $labels.service }} service does not answer, so new breaches may raise no alert.

      - alert: RamsBehind
        expr: rams_events_lag_seconds > 300
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.service }} service is {{ $value | humanizeDuration }} behind. Check the broker and the service's log.

      - alert: RamsEventsParked
        expr: rams_service_parked > 0
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.service }} service has set events aside. Run 'rams parked list'.

      - alert: RamsJobFailing
        expr: rams_jobs_failing > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A job of the {{ $labels.service }} service keeps failing. Run 'rams status'.

      - alert: RamsDeliveriesStuck
        expr: rams_deliveries_wait_seconds > 900
        labels: {severity: critical}
        annotations:
          summary: A webhook or a mail has waited for {{ $value | humanizeDuration }}. Run 'rams delivery list'.

      - alert: RamsDeliveryFailed
        expr: delta(rams_deliveries{state="failed"}[1h]) > 0
        labels: {severity: critical}
        annotations:
          summary: A webhook or a mail was given up. Run 'rams delivery list'.

      # Shorten the day where sensors send all the time.
      - alert: RamsNoReadings
        expr: changes(rams_readings[1d]) == 0 and rams_readings offset 1d > 0
        labels: {severity: warning}
        annotations:
          summary: No reading has been stored for a day.

      - alert: RamsFailureUnanswered
        expr: rams_alerts{severity="failure", state="unacknowledged"} > 0
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} alerts of severity failure have not been acknowledged."
