#!/usr/bin/env bash
# Runs the services mode on Linux without Docker, on loopback, from Debian's rabbitmq-server and postgresql.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: deploy/stack.sh COMMAND
  up       Build and start the five services as docker-compose.yml sets them up, with the servers
  servers  Start only a private PostgreSQL and RabbitMQ
  restart  Stop one server, postgres or rabbitmq, and start it on the same ports: restart postgres
  crash    The same, but the server gets no time to save its state
  rabbitmqctl
           Run that tool on the broker: rabbitmqctl list_queues
  env      Print the addresses and secrets, for: eval "$(deploy/stack.sh env)"
  down     Stop what this script started, and keep the data
Data, logs and generated secrets are in RAMS_STACK_DIR, by default .stack in the checkout.
TEXT
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
state=$(realpath -m "${RAMS_STACK_DIR:-$root/.stack}")
services=(ingestion degradation planner notification gateway)
rabbitmq_server=/usr/lib/rabbitmq/bin/rabbitmq-server
declare -A port

fail() {
  echo "stack.sh: $*" >&2
  exit 1
}

# A process is known by its id and start time, so that an id which has been reused is left alone.
start_time() { sed 's/.*) //' "/proc/$1/stat" 2>/dev/null | awk '$1 != "Z" { print $20 }'; }

is_running() {
  local pid started
  [[ -f $state/$1.pid ]] && read -r pid started <"$state/$1.pid" && [[ -n $started && $(start_time "$pid") == "$started" ]]
}

# launch NAME COMMAND...: runs it in a process group of its own.
launch() {
  local name=$1
  shift
  (cd "$state" && exec setsid "$@") </dev/null >"$state/$name.log" 2>&1 &
  echo "$! $(start_time $!)" >"$state/$name.pid"
}

# launch_server NAME ACCOUNT COMMAND...: under root, a server runs as its package's account.
launch_server() {
  local name=$1 account=$2
  shift 2
  if ((EUID == 0)); then
    launch "$name" setpriv --reuid "$account" --regid "$account" --init-groups "$@"
  else
    launch "$name" "$@"
  fi
}

as_account() {
  if ((EUID == 0)); then setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"; else "${@:2}"; fi
}

# give NAME: hands a server's folder to its account.
give() {
  ((EUID == 0)) || return 0
  chown -R "$1:" "$state/$1"
  as_account "$1" test -w "$state/$1" || fail "the $1 account cannot reach $state. Set RAMS_STACK_DIR to a folder it can reach, such as /srv/rams."
}

# halt NAME SIGNAL
halt() {
  local pid tries=300
  if is_running "$1"; then
    read -r pid _ <"$state/$1.pid"
    # A script cannot pass this signal on to the program that it started.
    if [[ $2 == KILL ]]; then kill -KILL -- "-$pid"; else kill "-$2" "$pid"; fi
    while is_running "$1" && ((tries--)); do sleep 0.1; done
    if is_running "$1"; then kill -KILL -- "-$pid"; fi
  fi
  rm -f "$state/$1.pid"
}

# await NAME CHECK...
await() {
  local name=$1 deadline=$((SECONDS + 180))
  shift
  until "$@" &>/dev/null; do
    if ! is_running "$name" || ((SECONDS > deadline)); then
      tail -n 20 "$state/$name.log" >&2
      fail "$name did not start. Its log is $state/$name.log."
    fi
    sleep 0.2
  done
}

is_listening() { grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F:]+ 0A " /proc/net/tcp /proc/net/tcp6; }

# Below the range that the kernel hands out, so that no outgoing connection takes the port first.
choose_ports() {
  local name candidate
  for name; do
    while candidate=$((20000 + RANDOM % 10000)); is_listening "$candidate" || [[ " ${port[*]} " == *" $candidate "* ]]; do :; done
    port[$name]=$candidate
  done
}

find_servers() {
  postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
  [[ -x $postgres_bin/initdb && -x $rabbitmq_server ]] || fail "the servers are not installed. Run: apt-get install postgresql rabbitmq-server"
}

prepare() {
  local name
  for name in postgres rabbitmq epmd "${services[@]}"; do
    if is_running "$name"; then fail "$name is already running from $state. Run 'deploy/stack.sh down' first."; fi
  done
  find_servers

  umask 077
  mkdir -p "$state"
  chmod go+x "$state"
  if [[ ! -f $state/secrets ]]; then
    for name in RAMS_ADMIN_KEY RAMS_DATABASE_PASSWORD RAMS_BROKER_PASSWORD; do
      echo "export $name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
    done >"$state/secrets"
  fi
  source "$state/secrets"
  # A start that fails part of the way leaves nothing running.
  trap down EXIT
}

start_postgres() {
  local home=$state/postgres
  if [[ ! -d $home/data ]]; then
    mkdir -p "$home"
    echo "$RAMS_DATABASE_PASSWORD" >"$home/password"
    give postgres
    (
      cd "$home"
      as_account postgres "$postgres_bin/initdb" --pgdata=data --username=rams --pwfile=password --auth=scram-sha-256 --encoding=UTF8 --locale=C.UTF-8 &&
        as_account postgres "$postgres_bin/postgres" --single -D data postgres <<<'CREATE DATABASE rams'
    ) &>"$state/postgres.log" || fail "the database could not be made. See $state/postgres.log."
    rm "$home/password"
  fi
  launch_server postgres postgres "$postgres_bin/postgres" -D "$home/data" -h 127.0.0.1 -p "${port[postgres]}" -k '' -N 200
}

start_rabbitmq() {
  local home=$state/rabbitmq
  mkdir -p "$home"
  cat "$root/deploy/rabbitmq.conf" - >"$home/rabbitmq.conf" <<TEXT
listeners.tcp.1 = 127.0.0.1:${port[rabbitmq]}
management.tcp.ip = 127.0.0.1
management.tcp.port = ${port[management]}
default_user = rams
default_pass = $RAMS_BROKER_PASSWORD
TEXT
  # The tests make their virtual hosts through the management API.
  echo '[rabbitmq_management].' >"$home/plugins"
  : >"$home/rabbitmq-env.conf"
  give rabbitmq

  # Erlang would otherwise start a shared port mapper that listens everywhere and outlives the broker.
  is_running epmd || launch_server epmd rabbitmq epmd -address 127.0.0.1 -port "${port[epmd]}"
  await epmd is_listening "${port[epmd]}"
  launch_server rabbitmq rabbitmq env HOME="$home" LANG=C.UTF-8 \
    ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="${port[epmd]}" ERL_CRASH_DUMP_SECONDS=0 \
    RABBITMQ_NODENAME=rams@localhost RABBITMQ_DIST_PORT="${port[distribution]}" \
    RABBITMQ_CONF_ENV_FILE="$home/rabbitmq-env.conf" RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" \
    RABBITMQ_ADVANCED_CONFIG_FILE="$home/advanced.config" RABBITMQ_ENABLED_PLUGINS_FILE="$home/plugins" \
    RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home" RABBITMQ_LOGS=- \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none' \
    "$rabbitmq_server"
}

await_postgres() { await postgres "$postgres_bin/pg_isready" --host=127.0.0.1 --port="${port[postgres]}" --username=rams; }

await_rabbitmq() {
  await rabbitmq is_listening "${port[rabbitmq]}"
  await rabbitmq is_listening "${port[management]}"
}

start_servers() {
  choose_ports postgres rabbitmq management epmd distribution
  declare -p port | sed 's/^declare -A //' >"$state/ports"
  start_rabbitmq
  start_postgres
  await_postgres
  await_rabbitmq
  cat >"$state/env" <<TEXT
export RAMS_TEST_DATABASE='Host=127.0.0.1;Port=${port[postgres]};Database=rams;Username=rams;Password=$RAMS_DATABASE_PASSWORD'
export RAMS_TEST_BROKER='amqp://rams:$RAMS_BROKER_PASSWORD@127.0.0.1:${port[rabbitmq]}/'
export RAMS_TEST_BROKER_API='http://127.0.0.1:${port[management]}'
TEXT
}

# restart HOW SERVER
restart() {
  local -A signal=([restart_postgres]=INT [crash_postgres]=QUIT [restart_rabbitmq]=TERM [crash_rabbitmq]=KILL)
  [[ $2 == postgres || $2 == rabbitmq ]] || fail "'$2' is not a server. Use postgres or rabbitmq."
  [[ -f $state/env && -f $state/ports ]] || fail "nothing is running from $state. Run 'deploy/stack.sh up' first."
  find_servers
  umask 077
  source "$state/secrets"
  source "$state/ports"
  halt "$2" "${signal[$1_$2]}"
  "start_$2"
  "await_$2"
}

# control_broker ARGUMENT...
control_broker() {
  is_running rabbitmq || fail "nothing is running from $state. Run 'deploy/stack.sh up' first."
  source "$state/ports"
  cd "$state/rabbitmq"
  as_account rabbitmq env HOME="$PWD" LANG=C.UTF-8 \
    ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="${port[epmd]}" RABBITMQ_CONF_ENV_FILE="$PWD/rabbitmq-env.conf" \
    RABBITMQ_CTL_ERL_ARGS='-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none' \
    "${rabbitmq_server%/*}/rabbitmqctl" --node rams@localhost "$@"
}

# The compose file with its anchors and variables resolved. This needs no Docker engine.
resolved_compose_file() {
  cd "$root"
  if docker compose version &>/dev/null; then
    docker compose config
  elif command -v docker-compose >/dev/null; then
    docker-compose config
  else
    fail "reading docker-compose.yml needs Compose. Run: apt-get install docker-compose"
  fi
}

# settings_of SERVICE: NAME=VALUE lines from the resolved file on standard input, with containers' addresses moved to loopback.
settings_of() {
  local name moves=(
    -e "s|^ASPNETCORE_URLS=http://+:8080$|ASPNETCORE_URLS=http://127.0.0.1:${port[$1]}|"
    -e "s|Host=postgres;Port=5432|Host=127.0.0.1;Port=${port[postgres]}|"
    -e "s|@rabbitmq:5672|@127.0.0.1:${port[rabbitmq]}|")
  for name in "${services[@]}"; do moves+=(-e "s|//$name:8080|//127.0.0.1:${port[$name]}|"); done
  sed -n "/^  $1:$/,/^ \{0,2\}[a-z]/p" | sed -n '/^    environment:$/,/^    [a-z]/s/^      \([A-Za-z_0-9]*\): /\1=/p' |
    sed -E "s/^([^=]*)=(['\"])(.*)\2$/\1=\3/" | sed "${moves[@]}"
}

up() {
  local name compose settings
  compose=$(resolved_compose_file)
  port[gateway]=${RAMS_PUBLISH:-5080}
  port[gateway]=${port[gateway]##*:}
  if is_listening "${port[gateway]}"; then fail "port ${port[gateway]} is in use. Set RAMS_PUBLISH to another, such as 127.0.0.1:5081."; fi
  for name in "${services[@]}"; do
    dotnet build "$root/services/Rams.${name^}" --configuration Release --verbosity quiet --nologo
  done

  start_servers
  choose_ports ingestion degradation planner notification
  for name in "${services[@]}"; do
    mapfile -t settings < <(settings_of "$name" <<<"$compose")
    # Exported, not passed as arguments, which every user of the machine can read.
    (export "${settings[@]}" && launch "$name" dotnet "$root/services/Rams.${name^}"/bin/Release/net*/"Rams.${name^}.dll")
  done
  for name in "${services[@]}"; do await "$name" bash "$root/deploy/healthcheck.sh" "${port[$name]}"; done
  echo "export RAMS_URL=http://127.0.0.1:${port[gateway]} RAMS_KEY=$RAMS_ADMIN_KEY" >>"$state/env"
  echo "The gateway is at http://127.0.0.1:${port[gateway]}. For its key, run: eval \"\$(deploy/stack.sh env)\""
}

down() {
  local name
  for name in "${services[@]}" rabbitmq epmd; do halt "$name" TERM; done
  halt postgres INT
  rm -f "$state/env"
}

case ${1:-} in
  up) prepare; up ;;
  servers) prepare; start_servers ;;
  restart | crash) restart "$1" "${2:-}" ;;
  rabbitmqctl) control_broker "${@:2}" ;;
  env) cat "$state/env" 2>/dev/null || fail "nothing is running from $state. Run 'deploy/stack.sh up' first." ;;
  down) down ;;
  -h | --help) usage ;;
  *) usage >&2; exit 2 ;;
esac
trap - EXIT
