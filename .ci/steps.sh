# Runs steps side by side. Each step's output is printed whole when it ends, with its time.

# One more than the cores, as some steps mostly wait for a server.
max_steps=${CI_STEPS:-$(($(nproc) + 1))}
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

run_step() {
  local name=$1 log="$logs/$1.log" status TIMEFORMAT='%0R s, of CPU %0U+%0S s'
  shift
  # Within `if` or `||`, bash would not stop a function at its first failure.
  set +e
  { time { (set -e; "$@") >"$log" 2>&1 </dev/null; }; } 2>"$log.time"
  status=$?
  [ $status = 0 ] || echo "$name" >>"$logs/failed"
  {
    flock 9
    printf '\n== %s: exit %s, %s\n' "$name" $status "$(cat "$log.time")"
    cat "$log"
  } 9>"$logs/lock"
}

# step NAME COMMAND...: starts the command once there is room for it.
step() {
  while [ "$(jobs -pr | wc -l)" -ge "$max_steps" ]; do wait -n || true; done
  echo "-- starting: $1"
  run_step "$@" &
}

# Waits for every step, and ends the script if any failed.
finish_steps() {
  wait
  [ -e "$logs/failed" ] || return 0
  printf '\nfailed steps:\n%s\n' "$(cat "$logs/failed")"
  exit 1
}
