# Warns of each name in .env that no container would get, with the nearest that one would.
# Usage: awk -f deploy/check-env.awk COMPOSE_FILE... .env.example .env

function min(a, b) { return a < b ? a : b }

# Levenshtein's distance.
function distance(a, b,    i, j, cost) {
  for (i = 0; i <= length(a); i++) cost[i, 0] = i
  for (j = 0; j <= length(b); j++) cost[0, j] = j
  for (i = 1; i <= length(a); i++)
    for (j = 1; j <= length(b); j++)
      cost[i, j] = min(min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1)))
  return cost[length(a), length(b)]
}

function nearest(name,    candidate, edits, best, fewest) {
  for (candidate in settings) {
    edits = distance(toupper(name), candidate)
    if (best == "" || edits < fewest || (edits == fewest && candidate < best)) { best = candidate; fewest = edits }
  }
  return best
}

# Adds each $NAME and ${NAME of the text to the set.
function collect_references(text, set,    name) {
  while (match(text, /\$[{]?[A-Za-z_][A-Za-z0-9_]*/)) {
    name = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    sub(/^\$[{]?/, "", name)
    set[name] = 1
  }
}

FILENAME == ".env.example" {
  if (match($0, /^#?[A-Z][A-Z0-9_]*=/)) { sub(/^#/, ""); sub(/=.*/, ""); settings[$0] = 1 }
  next
}

FILENAME != ".env" { collect_references($0, settings); next }

# A quoted value may run over several lines, which must not be printed as names.
open_quote != "" { if (index($0, open_quote)) open_quote = ""; next }

{ sub(/^[ \t]*(export +)?/, "") }

match($0, /^[A-Za-z_][A-Za-z0-9_.-]*[ \t]*[=:][ \t]*/) {
  value = substr($0, RLENGTH + 1)
  sub(/[ \t]*[=:].*/, "")
  names[FNR] = $0
  collect_references(value, referenced)
  if (value ~ /^("[^"]*|'[^']*)$/) open_quote = substr(value, 1, 1)
}

END {
  for (line = 1; line <= FNR; line++) {
    name = names[line]
    # Compose reads COMPOSE_ and DOCKER_ names itself.
    if (name == "" || name in settings || name in referenced || name ~ /^(COMPOSE|DOCKER)_/) continue
    printf "Warning: %s in line %d of .env reaches no container. The nearest setting is %s.\n", name, line, nearest(name)
  }
}
