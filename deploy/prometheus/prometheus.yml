# A Prometheus that watches the platform. docs/monitoring.md says how to use it.
global:
  scrape_interval: 1m
  # A service that hangs delays a scrape by 10 s.
  scrape_timeout: 50s

rule_files: [rules.yml]

scrape_configs:
  - job_name: rams
    authorization:
      credentials_file: rams.key
    static_configs:
      - targets: ["127.0.0.1:5080"]
