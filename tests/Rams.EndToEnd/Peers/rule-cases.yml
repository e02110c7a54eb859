# For 'promtool test rules': simulated series, and the alerts that must fire on them.
rule_files: [../../../deploy/prometheus/rules.yml]
evaluation_interval: 1m

tests:
  - name: trouble
    interval: 1m
    input_series:
      - {series: 'up{job="rams"}', values: 0x40}
      - {series: rams_service_up, values: 0x40}
      - {series: rams_events_lag_seconds, values: 0+60x40}
      - {series: rams_service_parked, values: 1x40}
      - {series: rams_jobs_failing, values: 1x40}
      - {series: rams_deliveries_wait_seconds, values: 0+60x40}
      - {series: 'rams_deliveries{state="failed"}', values: 0x20 1x20}
      - {series: 'rams_alerts{severity="failure", state="unacknowledged"}', values: 1x40}
    promql_expr_test:
      - {expr: 'count(ALERTS{alertstate="firing"})', eval_time: 40m, exp_samples: [{value: 8}]}

  - name: a short restart, and an old failure, are no trouble
    interval: 1m
    input_series:
      - {series: 'up{job="rams"}', values: 1x10 0 0 1x10}
      - {series: rams_service_up, values: 1x10 0 0 1x10}
      - {series: 'rams_deliveries{state="failed"}', values: 3x22}
      - {series: 'rams_alerts{severity="failure", state="acknowledged"}', values: 1x22}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 22m, exp_samples: []}

  - name: readings stop after two hours
    interval: 1m
    input_series:
      - {series: rams_readings, values: 1+1x120 121x1500}
    promql_expr_test:
      - {expr: count(ALERTS), eval_time: 25h, exp_samples: []}
      - {expr: count(ALERTS), eval_time: 26h30m, exp_samples: [{value: 1}]}
