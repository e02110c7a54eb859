#!/usr/bin/env bash
# Runs the services mode on Linux without Docker, on loopback, as docker-compose.yml sets it up.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: deploy/stack.sh COMMAND
  install  Fetch the PostgreSQL and RabbitMQ that docker-compose.yml names, and Compose, with micromamba
  up       Build and start the five services as docker-compose.yml sets them up, with the servers
  servers  Start only a private PostgreSQL and RabbitMQ
  stop     Stop the five services, or those named, and leave the servers running
  start    Start the services that do not run, on the running servers
  restart  Stop one server, postgres or rabbitmq, and start it on the same ports: restart postgres
  crash    The same, but the server gets no time to save its state
  rabbitmqctl
           Run that tool on the broker: rabbitmqctl list_queues
  env      Print the addresses and secrets, for: eval "$(deploy/stack.sh env)"
  down     Stop what this script started, and keep the data
Data, logs and generated secrets are in RAMS_STACK_DIR, by default .stack in the checkout.
The servers are in RAMS_SERVERS_DIR, by default .stack/servers. Where none are installed there, Debian's are used.
TEXT
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
state=$(realpath -m "${RAMS_STACK_DIR:-$root/.stack}")
installed=$(realpath -m "${RAMS_SERVERS_DIR:-$root/.stack/servers}")
services=(ingestion degradation planner notification gateway)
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

# account_of SERVER: under root, a server runs as the account of its Debian package, or else as nobody.
account_of() { if id "$1" &>/dev/null; then echo "$1"; else echo nobody; fi; }

# become SERVER: sets the array "as" to the words that run a command under that server's account.
become() {
  as=()
  if ((EUID == 0)); then as=(setpriv --reuid "$(account_of "$1")" --regid "$(id -g "$(account_of "$1")")" --clear-groups); fi
}

# give SERVER: hands a server's folder to its account.
give() {
  ((EUID == 0)) || return 0
  local account
  account=$(account_of "$1")
  become "$1"
  chown -R "$account:" "$state/$1"
  "${as[@]}" test -w "$state/$1" || fail "the $account account cannot reach $state. Set RAMS_STACK_DIR to a folder it can reach, such as /srv/rams."
  "${as[@]}" test -x "$postgres_bin/postgres" || fail "the $account account cannot reach $installed. Set RAMS_SERVERS_DIR to a folder it can reach, and install again."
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

# version_of IMAGE
version_of() { sed -n "s/^    image: $1:\([0-9.]*\)$/\1/p" "$root/docker-compose.yml"; }

install_servers() {
  command -v micromamba >/dev/null || fail "micromamba is not installed. Install it, or use Debian's older servers: apt-get install postgresql rabbitmq-server docker-compose"
  # Under root, other accounts run these programs.
  umask 022
  micromamba create --yes --quiet --prefix "$installed" --override-channels --channel conda-forge \
    "postgresql=$(version_of postgres)" "rabbitmq-server=$(version_of rabbitmq)" docker-compose
}

find_servers() {
  if [[ -x $installed/bin/initdb ]]; then
    postgres_bin=$installed/bin rabbitmq_bin=$installed/lib/rabbitmq/sbin erlang_path=$installed/lib/erlang/bin:$PATH
  else
    postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1) rabbitmq_bin=/usr/lib/rabbitmq/bin erlang_path=$PATH
  fi
  [[ -x $postgres_bin/initdb && -x $rabbitmq_bin/rabbitmq-server ]] || fail "the servers are not installed. Run: deploy/stack.sh install"
}

check_data_version() {
  local made present
  [[ -f $state/postgres/data/PG_VERSION ]] || return 0
  made=$(<"$state/postgres/data/PG_VERSION") present=$("$postgres_bin/postgres" --version | grep -Eo '[0-9]+' | sed -n 1p)
  [[ $made == "$present" ]] || fail "the data in $state is of PostgreSQL $made, and $postgres_bin has $present. Name another RAMS_STACK_DIR or RAMS_SERVERS_DIR."
}

require_servers() {
  [[ -f $state/env && -f $state/ports ]] || fail "nothing is running from $state. Run 'deploy/stack.sh up' first."
  umask 077
  source "$state/secrets"
  source "$state/ports"
  installed=$(<"$state/installed")
  find_servers
}

prepare() {
  local name
  for name in postgres rabbitmq epmd "${services[@]}"; do
    if is_running "$name"; then fail "$name is already running from $state. Run 'deploy/stack.sh down' first."; fi
  done
  find_servers
  check_data_version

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
  become postgres
  if [[ ! -d $home/data ]]; then
    mkdir -p "$home"
    echo "$RAMS_DATABASE_PASSWORD" >"$home/password"
    give postgres
    (
      cd "$home"
      "${as[@]}" "$postgres_bin/initdb" --pgdata=data --username=rams --pwfile=password --auth=scram-sha-256 --encoding=UTF8 --locale=C.UTF-8 &&
        "${as[@]}" "$postgres_bin/postgres" --single -D data postgres <<<'CREATE DATABASE rams'
    ) &>"$state/postgres.log" || fail "the database could not be made. See $state/postgres.log."
    rm "$home/password"
  fi
  launch postgres "${as[@]}" "$postgres_bin/postgres" -D "$home/data" -h 127.0.0.1 -p "${port[postgres]}" -k '' -N 200
}

# The files that Compose mounts, and one more with this broker's addresses.
configure_rabbitmq() {
  local etc=$state/rabbitmq/etc file target
  rm -rf "$etc"
  mkdir -p "$etc/conf.d"
  while read -r file target; do
    cp "$root/$file" "$etc/$target"
  done < <(sed -n 's|^ *- \./\(.*\):/etc/rabbitmq/\(.*\):ro$|\1 \2|p' "$root/docker-compose.yml")
  cat >"$etc/conf.d/90-loopback.conf" <<TEXT
listeners.tcp.1 = 127.0.0.1:${port[rabbitmq]}
mqtt.listeners.tcp.1 = 127.0.0.1:${port[mqtt]}
management.tcp.ip = 127.0.0.1
management.tcp.port = ${port[management]}
prometheus.tcp.ip = 127.0.0.1
prometheus.tcp.port = ${port[prometheus]}
default_user = rams
default_pass = $RAMS_BROKER_PASSWORD
TEXT
  : >"$etc/rabbitmq-env.conf"
  # The tests make their virtual hosts through the management API.
  sed -i 's/^\[/[rabbitmq_management,/' "$etc/enabled_plugins"
  # RabbitMQ 3.10 has another name for a session's life, and no limit of deliveries to lift.
  if [[ $rabbitmq_bin == /usr/lib/* ]] && compgen -G '/usr/lib/rabbitmq/lib/rabbitmq_server-3.10.*' >/dev/null; then
    sed -i -e 's/^mqtt.max_session_expiry.*/mqtt.subscription_ttl = undefined/' -e '/^default_policies/d' "$etc"/conf.d/*
  fi
}

# Sets the array "erlang" to the words that run one of the broker's programs.
enter_rabbitmq() {
  local home=$state/rabbitmq arguments='-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none'
  become rabbitmq
  erlang=("${as[@]}" env HOME="$home" LANG=C.UTF-8 PATH="$erlang_path"
    ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="${port[epmd]}" ERL_CRASH_DUMP_SECONDS=0
    RABBITMQ_NODENAME=rams@localhost RABBITMQ_DIST_PORT="${port[distribution]}"
    RABBITMQ_CONF_ENV_FILE="$home/etc/rabbitmq-env.conf" RABBITMQ_ENABLED_PLUGINS_FILE="$home/etc/enabled_plugins"
    RABBITMQ_CONFIG_FILE="$home/etc/rabbitmq.conf" RABBITMQ_CONFIG_FILES="$home/etc/conf.d" RABBITMQ_ADVANCED_CONFIG_FILE="$home/etc/advanced.config"
    RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home" RABBITMQ_LOGS=-
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS="$arguments" RABBITMQ_CTL_ERL_ARGS="$arguments")
}

start_rabbitmq() {
  configure_rabbitmq
  give rabbitmq
  enter_rabbitmq

  # Erlang would otherwise start a shared port mapper that listens everywhere and outlives the broker.
  is_running epmd || launch epmd "${erlang[@]}" epmd -address 127.0.0.1 -port "${port[epmd]}"
  await epmd is_listening "${port[epmd]}"
  launch rabbitmq "${erlang[@]}" "$rabbitmq_bin/rabbitmq-server"
}

await_postgres() { await postgres "$postgres_bin/pg_isready" --host=127.0.0.1 --port="${port[postgres]}" --username=rams; }

await_rabbitmq() {
  local name
  for name in rabbitmq mqtt management; do await rabbitmq is_listening "${port[$name]}"; done
}

start_servers() {
  local tool
  choose_ports postgres rabbitmq mqtt management prometheus epmd distribution ingestion degradation planner notification
  echo "$installed" >"$state/installed"
  declare -p port | sed 's/^declare -A //' >"$state/ports"
  start_rabbitmq
  start_postgres
  await_postgres
  await_rabbitmq

  # An older pg_dump refuses a newer server.
  mkdir -p "$state/bin"
  for tool in psql pg_dump pg_restore; do ln -sf "$postgres_bin/$tool" "$state/bin/"; done
  cat >"$state/env" <<TEXT
export PATH=${state@Q}/bin:\$PATH
export RAMS_TEST_DATABASE='Host=127.0.0.1;Port=${port[postgres]};Database=rams;Username=rams;Password=$RAMS_DATABASE_PASSWORD'
export RAMS_TEST_BROKER='amqp://rams:$RAMS_BROKER_PASSWORD@127.0.0.1:${port[rabbitmq]}/'
export RAMS_TEST_BROKER_API='http://127.0.0.1:${port[management]}'
export RAMS_TEST_BROKER_MQTT='mqtt://127.0.0.1:${port[mqtt]}'
TEXT
}

# restart HOW SERVER
restart() {
  local -A signal=([restart_postgres]=INT [crash_postgres]=QUIT [restart_rabbitmq]=TERM [crash_rabbitmq]=KILL)
  [[ $2 == postgres || $2 == rabbitmq ]] || fail "'$2' is not a server. Use postgres or rabbitmq."
  require_servers
  halt "$2" "${signal[$1_$2]}"
  "start_$2"
  "await_$2"
}

# control_broker ARGUMENT...
control_broker() {
  require_servers
  enter_rabbitmq
  cd "$state/rabbitmq"
  "${erlang[@]}" "$rabbitmq_bin/rabbitmqctl" "$@"
}

# The compose file with its anchors and variables resolved. This needs no Docker engine.
resolved_compose_file() {
  cd "$root"
  if [[ -x $installed/bin/docker-compose ]]; then
    "$installed/bin/docker-compose" config
  elif docker compose version &>/dev/null; then
    docker compose config
  elif command -v docker-compose >/dev/null; then
    docker-compose config
  else
    fail "reading docker-compose.yml needs Compose. Run: deploy/stack.sh install"
  fi
}

# settings_of SERVICE: NAME=VALUE lines from the resolved file on standard input, with containers' addresses moved to loopback.
settings_of() {
  local name moves=(
    -e "s|^ASPNETCORE_URLS=http://+:8080$|ASPNETCORE_URLS=http://127.0.0.1:${port[$1]}|"
    -e "s|Host=postgres;Port=5432|Host=127.0.0.1;Port=${port[postgres]}|"
    -e "s|@rabbitmq:5672|@127.0.0.1:${port[rabbitmq]}|"
    -e "s|//rabbitmq:1883|//127.0.0.1:${port[mqtt]}|")
  for name in "${services[@]}"; do moves+=(-e "s|//$name:8080|//127.0.0.1:${port[$name]}|"); done
  # Compose folds a long value over several lines, and doubles each $ in it.
  sed -n "/^  $1:$/,/^ \{0,2\}[a-z]/p" | sed -z 's/\n \{8,\}/ /g' |
    sed -n '/^    environment:$/,/^    [a-z]/s/^      \([A-Za-z_0-9]*\): /\1=/p' |
    sed -E -e "/^[^=]*='/s/''(.)/'\1/g" -e "s/^([^=]*)=(['\"])(.*)\2$/\1=\3/" -e 's/\$\$/$/g' | sed "${moves[@]}"
}

choose_gateway_port() {
  port[gateway]=${RAMS_PUBLISH:-5080}
  port[gateway]=${port[gateway]##*:}
  if ! is_running gateway && is_listening "${port[gateway]}"; then fail "port ${port[gateway]} is in use. Set RAMS_PUBLISH to another, such as 127.0.0.1:5081."; fi
}

start_services() {
  local name compose settings
  compose=$(resolved_compose_file)
  for name in "${services[@]}"; do
    if is_running "$name"; then continue; fi
    mapfile -t settings < <(settings_of "$name" <<<"$compose")
    # Exported, not passed as arguments, which every user of the machine can read.
    (export "${settings[@]}" && launch_service "$name")
  done
  for name in "${services[@]}"; do await "$name" bash "$root/deploy/healthcheck.sh" "${port[$name]}"; done
  sed -i '/^export RAMS_URL=/d' "$state/env"
  echo "export RAMS_URL=http://127.0.0.1:${port[gateway]} RAMS_KEY=$RAMS_ADMIN_KEY" >>"$state/env"
  echo "The gateway is at http://127.0.0.1:${port[gateway]}. For its key, run: eval \"\$(deploy/stack.sh env)\""
}

# RAMS_STACK_IMAGES is a folder of images made by .ci/images, which then run in place of the checkout's build.
launch_service() {
  if [[ -n ${RAMS_STACK_IMAGES:-} ]]; then
    launch "$1" bash "$RAMS_STACK_IMAGES/Rams.${1^}/run"
  else
    launch "$1" env --chdir="$root" dotnet "$root/services/Rams.${1^}"/bin/Release/net*/"Rams.${1^}.dll"
  fi
}

stop_services() {
  local name
  (($#)) || set -- "${services[@]}"
  for name; do
    [[ " ${services[*]} " == *" $name "* ]] || fail "'$name' is not a service. Use one of: ${services[*]}"
    halt "$name" TERM
  done
}

up() {
  local name
  resolved_compose_file >/dev/null
  choose_gateway_port
  for name in "${services[@]}"; do
    dotnet build "$root/services/Rams.${name^}" --configuration Release --verbosity quiet --nologo
  done
  start_servers
  start_services
}

down() {
  stop_services
  halt rabbitmq TERM
  halt epmd TERM
  halt postgres INT
  rm -f "$state/env"
}

case ${1:-} in
  install) install_servers ;;
  up) prepare; up ;;
  servers) prepare; start_servers ;;
  stop) stop_services "${@:2}" ;;
  start) require_servers; choose_gateway_port; start_services ;;
  restart | crash) restart "$1" "${2:-}" ;;
  rabbitmqctl) control_broker "${@:2}" ;;
  env) cat "$state/env" 2>/dev/null || fail "nothing is running from $state. Run 'deploy/stack.sh up' first." ;;
  down) down ;;
  -h | --help) usage ;;
  *) usage >&2; exit 2 ;;
esac
trap - EXIT
