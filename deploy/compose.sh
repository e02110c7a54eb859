#!/usr/bin/env bash
# Starts and looks after the platform under Docker Compose. See docs/deployment.md and docs/operations.md.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: deploy/compose.sh COMMAND
  up [OPTION...]       Make the secrets that .env lacks, then build and start everything. Options go to 'docker compose up'
  backup FILE          Write a backup of the running platform
  restore FILE         Go back to a backup. Logins, waiting MQTT messages and the replaced database are kept
  add-sensor NAME      Make a login that can only publish over MQTT, and print its password
  add-listener NAME    Make a login that can only read rams.alerts into queues named NAME.*, and print its password
  return-dead-letters  Send the events in rams.dead-letters to their services again
TEXT
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
services=(gateway ingestion degradation planner notification)

fail() {
  echo "compose.sh: $*" >&2
  exit 1
}

compose() { (cd "$root" && docker compose "$@"); }

broker() { compose exec -T rabbitmq rabbitmqctl --silent "$@" </dev/null; }

# sql DATABASE, with the statements on standard input.
sql() { compose exec -T postgres psql --username=rams --dbname="$1" --quiet --output=/dev/null --set=ON_ERROR_STOP=1; }

new_secret() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

# setting NAME: its value in the environment, or else in .env.
setting() { echo "${!1:-$(sed -En "s/^(export +)?$1 *= *//p" "$root/.env" | tail -n 1 | tr -d "\"'\r")}"; }

# The servers keep the passwords of their first start, so a secret that is set is never replaced.
make_secrets() (
  umask 077
  cd "$root"
  [[ -f .env ]] || cat .env.example >.env
  for name in RAMS_ADMIN_KEY RAMS_DATABASE_PASSWORD RAMS_BROKER_PASSWORD RAMS_SECRETS_KEY; do
    [[ -z $(setting "$name") ]] || continue
    # The secret takes the place of its empty line, since later lines may refer to it.
    SECRET=$(new_secret) awk -v name="$name" '
      $0 ~ "^(export +)?" name " *=" { $0 = name "=" ENVIRON["SECRET"]; found = 1 }
      { print }
      END { if (!found) print name "=" ENVIRON["SECRET"] }' .env >.env.new
    mv .env.new .env
    echo "Made $name in .env."
  done
)

# Compose passes on only the names that its files use, so no service can report a misspelt one.
warn_of_unknown_names() (
  cd "$root"
  awk -f deploy/check-env.awk docker-compose*.y*ml .env.example .env >&2
)

# The containers read mounted files as users of their own, whom a strict umask would shut out.
open_mounts() {
  local mount
  sed -n 's|^ *- \./\([^:]*\):.*|\1|p' "$root/docker-compose.yml" | while read -r mount; do
    find "$root/$mount" \( ! -perm -o=r -o -type d ! -perm -o=x \) -exec chmod a+rX {} +
  done
}

prepare() {
  command -v docker >/dev/null || fail "Docker is not installed. Install it with its Compose plugin, or run 'deploy/stack.sh up', which needs none."
  make_secrets
  open_mounts
}

up() {
  local address
  prepare
  # The warnings come last, where the build's output cannot hide them, and also if it fails.
  trap warn_of_unknown_names EXIT
  compose up --build --wait "$@"
  address=$(setting RAMS_PUBLISH)
  echo "The platform is published at ${address:-127.0.0.1:5080}. Its administrator's key is RAMS_ADMIN_KEY in .env."
}

backup() {
  umask 077
  if ! compose exec -T -e PGUSER=rams postgres bash -s <"$root/deploy/backup.sh" >"$1.partial"; then
    rm -f "$1.partial"
    fail "no backup was made, and $1 is as it was."
  fi
  mv "$1.partial" "$1"
}

restore() {
  local queues queue replaced
  replaced=rams_until_$(date -u +%Y%m%d_%H%M%S)
  [[ -f $1 ]] || fail "there is no file $1. Name a backup."
  prepare
  compose up --wait postgres rabbitmq

  # The backup is read into a database of its own, so a bad one costs nothing.
  sql postgres <<<'SET client_min_messages = warning; DROP DATABASE IF EXISTS rams_restoring; CREATE DATABASE rams_restoring;'
  if ! compose exec -T postgres pg_restore --username=rams --dbname=rams_restoring --single-transaction --no-owner <"$1" ||
    ! sql rams_restoring <<<'SELECT FROM ingestion.ledger;'; then
    sql postgres <<<'DROP DATABASE rams_restoring;'
    fail "$1 is not a whole backup of the platform. Nothing was changed."
  fi

  compose stop "${services[@]}"
  queues=$(broker list_queues name)
  sql postgres <<SQL
SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'rams';
BEGIN;
ALTER DATABASE rams RENAME TO $replaced;
ALTER DATABASE rams_restoring RENAME TO rams;
COMMIT;
SQL

  # Events from after the backup would not fit. The services declare these queues again.
  for queue in rams.degradation rams.planner rams.notification rams.dead-letters; do
    if grep -Fxq "$queue" <<<"$queues"; then
      broker delete_queue "$queue" >/dev/null || fail "$queue could not be emptied. Restore again before you start the services."
    fi
  done
  compose up --wait
  echo "Restored. The replaced data is kept; to delete it, run: docker compose exec postgres dropdb --username=rams $replaced"
}

# add_login NAME CONFIGURE WRITE READ, with the patterns of what it may use.
add_login() {
  local password
  # A listener named rams would own the platform's queues.
  [[ $1 =~ ^[A-Za-z][A-Za-z0-9_-]*$ && $1 != rams && $1 != amq ]] || fail "'$1' cannot name a login. Use letters, digits, '-' and '_', and neither rams nor amq."
  password=$(new_secret)
  # The password stays out of the process list. RabbitMQ 4 reads it from standard input only if no option is given.
  compose exec -T rabbitmq rabbitmqctl add_user "$1" <<<"$password" >/dev/null
  broker set_permissions "$@" >/dev/null
  echo "$password"
}

# They go back through the exchange, so a service that had an event gets it again, and passes over it.
return_dead_letters() {
  local queues shovels tries=60
  queues=$(broker list_queues name)
  # The shovel would declare a missing queue, with a type that the services refuse.
  grep -Fxq rams.dead-letters <<<"$queues" || fail "the broker has no queue rams.dead-letters yet. Run: deploy/compose.sh up"
  broker set_parameter shovel rams-dead-letters \
    '{"src-uri": "amqp://", "src-queue": "rams.dead-letters", "src-delete-after": "queue-length", "dest-uri": "amqp://", "dest-exchange": "rams.events"}'
  while shovels=$(broker list_parameters) && [[ $shovels == *rams-dead-letters* ]]; do
    ((tries--)) || fail "the broker is still moving them. See: docker compose exec rabbitmq rabbitmqctl shovel_status"
    sleep 1
  done
  echo "What was in rams.dead-letters has been sent again."
}

case ${1:-}/$# in
  up/*) up "${@:2}" ;;
  backup/2) backup "$2" ;;
  restore/2) restore "$2" ;;
  add-sensor/2) add_login "$2" '^$' '^amq\.topic$' '^$' ;;
  add-listener/2) add_login "$2" "^$2\\." "^$2\\." "^(rams\\.alerts\$|$2\\.)" ;;
  return-dead-letters/1) return_dead_letters ;;
  -h/1 | --help/1) usage ;;
  *) usage >&2; exit 2 ;;
esac
