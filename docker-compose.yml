# The platform as five services on RabbitMQ and PostgreSQL. See docs/deployment.md.
#   deploy/compose.sh up    # makes the secrets in .env, and runs: docker compose up --build --wait
# deploy/stack.sh and the end-to-end tests take the services' settings from this file.

x-web-settings: &web-settings
  ASPNETCORE_URLS: http://+:8080
  RAMS_ADMIN_KEY: ${RAMS_ADMIN_KEY:?run deploy/compose.sh up to make the secrets}
  RAMS_OIDC_AUTHORITY: ${RAMS_OIDC_AUTHORITY:-}
  RAMS_OIDC_AUDIENCE: ${RAMS_OIDC_AUDIENCE:-}
  RAMS_OIDC_ROLE_CLAIM: ${RAMS_OIDC_ROLE_CLAIM:-}
  RAMS_OIDC_ROLE_PREFIX: ${RAMS_OIDC_ROLE_PREFIX:-}
  RAMS_OIDC_NAME_CLAIM: ${RAMS_OIDC_NAME_CLAIM:-}
  RAMS_OIDC_CA_FILE: ${RAMS_OIDC_CA_FILE:-}
  RAMS_RATE_LIMIT: ${RAMS_RATE_LIMIT:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  OTEL_EXPORTER_OTLP_PROTOCOL: ${OTEL_EXPORTER_OTLP_PROTOCOL:-grpc}
  OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}
  OTEL_LOGS_EXPORTER: ${OTEL_LOGS_EXPORTER:-otlp}
  OTEL_TRACES_EXPORTER: ${OTEL_TRACES_EXPORTER:-otlp}
  OTEL_METRICS_EXPORTER: ${OTEL_METRICS_EXPORTER:-otlp}
  OTEL_RESOURCE_ATTRIBUTES: ${OTEL_RESOURCE_ATTRIBUTES:-}
  OTEL_METRIC_EXPORT_INTERVAL: ${OTEL_METRIC_EXPORT_INTERVAL:-15000}

# Docker would otherwise keep a container's whole log.
x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "5"}

x-web: &web
  restart: unless-stopped
  logging: *logging
  # A service starts in /app, so a setting such as deploy/local/ca.pem names the same file inside and outside.
  volumes:
    - ./deploy/local:/app/deploy/local:ro
  init: true
  # A process takes up to 30 seconds to finish its requests.
  stop_grace_period: 35s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  healthcheck:
    test: [CMD, bash, /app/healthcheck.sh, "8080"]
    interval: 10s
    timeout: 5s
    retries: 6
    start_period: 60s

x-service: &service
  <<: *web
  environment: &service-settings
    <<: *web-settings
    RAMS_DATABASE: Host=postgres;Port=5432;Database=rams;Username=rams;Password=${RAMS_DATABASE_PASSWORD:?run deploy/compose.sh up to make the secrets}
    RAMS_BROKER: amqp://rams:${RAMS_BROKER_PASSWORD:?run deploy/compose.sh up to make the secrets}@rabbitmq:5672/
  depends_on:
    postgres: {condition: service_healthy}
    rabbitmq: {condition: service_healthy}

services:
  gateway:
    <<: *web
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Rams.Gateway}}
    ports:
      - ${RAMS_PUBLISH:-127.0.0.1:5080}:8080
    environment:
      <<: *web-settings
      RAMS_INGESTION_URL: http://ingestion:8080
      RAMS_DEGRADATION_URL: http://degradation:8080
      RAMS_PLANNER_URL: http://planner:8080
      RAMS_NOTIFICATION_URL: http://notification:8080
      RAMS_OIDC_CLIENT_ID: ${RAMS_OIDC_CLIENT_ID:-}
      RAMS_OIDC_CLIENT_SECRET: ${RAMS_OIDC_CLIENT_SECRET:-}
      RAMS_OIDC_SCOPES: ${RAMS_OIDC_SCOPES:-}
      RAMS_MAX_BACKLOG: ${RAMS_MAX_BACKLOG:-}
      ASPNETCORE_FORWARDEDHEADERS_ENABLED: ${ASPNETCORE_FORWARDEDHEADERS_ENABLED:-false}
    depends_on: [ingestion, degradation, planner, notification]

  ingestion:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Rams.Ingestion}}
    environment:
      <<: *service-settings
      RAMS_MQTT_URL: ${RAMS_MQTT_URL:-}
      RAMS_MQTT_USER: ${RAMS_MQTT_USER:-}
      RAMS_MQTT_PASSWORD: ${RAMS_MQTT_PASSWORD:-}
      RAMS_MQTT_TOPICS: ${RAMS_MQTT_TOPICS:-}
      RAMS_MQTT_CLIENT_ID: ${RAMS_MQTT_CLIENT_ID:-}
      RAMS_MQTT_VERSION: ${RAMS_MQTT_VERSION:-}
      RAMS_MQTT_PRECISION: ${RAMS_MQTT_PRECISION:-}
      RAMS_MQTT_CA_FILE: ${RAMS_MQTT_CA_FILE:-}
      RAMS_MQTT_MAPPING: ${RAMS_MQTT_MAPPING:-}
      RAMS_MQTT_MAPPING_FILE: ${RAMS_MQTT_MAPPING_FILE:-}
      RAMS_SENSOR_RETENTION: ${RAMS_SENSOR_RETENTION:-}

  degradation:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Rams.Degradation}}
    environment:
      <<: *service-settings
      RAMS_SENSOR_RETENTION: ${RAMS_SENSOR_RETENTION:-}

  planner:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Rams.Planner}}
    environment:
      <<: *service-settings
      RAMS_CURRENCY: ${RAMS_CURRENCY:-}

  notification:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Rams.Notification}}
    environment:
      <<: *service-settings
      RAMS_SMTP_HOST: ${RAMS_SMTP_HOST:-}
      RAMS_SMTP_PORT: ${RAMS_SMTP_PORT:-}
      RAMS_SMTP_SECURITY: ${RAMS_SMTP_SECURITY:-}
      RAMS_SMTP_FROM: ${RAMS_SMTP_FROM:-}
      RAMS_SMTP_USER: ${RAMS_SMTP_USER:-}
      RAMS_SMTP_PASSWORD: ${RAMS_SMTP_PASSWORD:-}
      RAMS_SMTP_CA_FILE: ${RAMS_SMTP_CA_FILE:-}
      RAMS_WEBHOOK_CA_FILE: ${RAMS_WEBHOOK_CA_FILE:-}
      RAMS_SECRETS_KEY: ${RAMS_SECRETS_KEY:-}
      RAMS_OLD_SECRETS_KEY: ${RAMS_OLD_SECRETS_KEY:-}

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    logging: *logging
    # Each replica of a service opens up to 12 connections.
    command: [postgres, -c, max_connections=200]
    shm_size: 256mb
    environment:
      POSTGRES_DB: rams
      POSTGRES_USER: rams
      POSTGRES_PASSWORD: ${RAMS_DATABASE_PASSWORD:?run deploy/compose.sh up to make the secrets}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the first start runs a temporary server that listens on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=rams, --dbname=rams]
      interval: 5s
      timeout: 5s
      retries: 12

  rabbitmq:
    image: rabbitmq:4.1
    user: rabbitmq
    restart: unless-stopped
    logging: *logging
    # The node's data is filed under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: rams
      RABBITMQ_DEFAULT_PASS: ${RAMS_BROKER_PASSWORD:?run deploy/compose.sh up to make the secrets}
    volumes:
      - rabbitmq:/var/lib/rabbitmq
      - ./deploy/rabbitmq.conf:/etc/rabbitmq/conf.d/20-rams.conf:ro
      - ./deploy/rabbitmq-mqtt.conf:/etc/rabbitmq/conf.d/30-mqtt.conf:ro
      - ./deploy/rabbitmq-plugins:/etc/rabbitmq/enabled_plugins:ro
    ports:
      - ${RAMS_MQTT_PUBLISH:-127.0.0.1:1883}:1883
      - ${RAMS_AMQP_PUBLISH:-127.0.0.1:5672}:5672
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 10s
      timeout: 10s
      retries: 6
      start_period: 60s

  # Shows traces and metrics, and keeps them in memory only. See docs/monitoring.md.
  viewer:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13
    profiles: [telemetry]
    restart: unless-stopped
    logging: *logging
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    ports:
      - ${RAMS_VIEWER_PUBLISH:-127.0.0.1:18888}:18888

volumes:
  postgres:
  rabbitmq:
