# shellcheck shell=bash
# Sourced by the scripts that build what they run. They set $root to the project's folder first.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

# is_stale STAMP PATH...: whether a pom or anything under the paths is newer than the stamp.
# Folders count, so that a deleted source does.
is_stale() {
  [[ ! -f $1 || -n $(find "$root"/pom.xml "$root"/*/pom.xml "${@:2}" -newer "$1" -print -quit) ]]
}

# rebuild FUNCTION STAMP PATH...: calls the function if the stamp is stale, one process at a time.
rebuild() {
  local build=$1 stamp=$2 lock=$root/target/quick-build.lock holder
  shift
  command -v "$java" >/dev/null || fail "Java 17 or newer is needed: put java on the PATH or set JAVA_HOME."
  is_stale "$@" || return 0
  command -v mvn >/dev/null || fail "Maven is needed to build Tufa, and mvn is not on the PATH."
  mkdir -p "$root/target" "${stamp%/*}" && [[ -w $root/target ]] || fail "cannot build in $root, which is not writable."
  until ln -s "$$" "$lock" 2>/dev/null; do
    if holder=$(readlink "$lock") && ! kill -0 "$holder" 2>/dev/null; then
      rm -f "$lock"
    fi
    sleep 0.5
  done
  (
    trap 'rm -f "$lock"' EXIT
    is_stale "$@" || exit 0
    rm -f "$stamp"
    touch "$stamp.new"
    cd "$root" && "$build" </dev/null >&2 && mv "$stamp.new" "$stamp"
  ) || fail "the build failed."
}

quick_maven() {
  echo "Building Tufa. This happens once after each change to its sources." >&2
  mvn --batch-mode --quiet -Dquick -Djansi.noreset=true "$@"
}
