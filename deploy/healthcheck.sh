#!/usr/bin/env bash
# Succeeds where the process on this loopback port is ready. Bash alone, because the runtime image has no curl.
set -eu
exec 3<>"/dev/tcp/127.0.0.1/${1:?usage: healthcheck.sh PORT}"
printf 'GET /health/ready HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n' >&3
read -r -t 4 _ status _ <&3
[[ $status == 200 ]]
