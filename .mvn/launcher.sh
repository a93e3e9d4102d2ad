# What ./lockstep and ./benchmark share: building a module when its sources have changed.
# shellcheck shell=bash

root=$(CDPATH='' cd -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=cli/src/main/archive/bin/launch.sh
source "$root/cli/src/main/archive/bin/launch.sh"

# The POMs' property launcher. A plain build of the command leaves out Gremlin Server and the Console.
kind=plain

# build MODULE DEPENDENCY...
# Sets $build to a folder whose lib/ holds the module's jar, all that it needs, and its src/main/jvm.options if it has
# one. The folder is named after a checksum of the sources, appears whole and never changes, so a running command is not
# disturbed by a later build.
build() {
  local module=$1 builds=$root/target/launcher/$kind/$1 sum
  local sources=(pom.xml '*/pom.xml' "${@/%//src/main}")
  # shellcheck disable=SC2068 # The pattern is to be expanded here; no name holds a space.
  sum=$(cd "$root" && { echo "$java" && find ${sources[@]} -type f -exec cksum {} + | sort; } | cksum)
  build=$builds/${sum%% *}
  [[ -d $build/lib ]] && return

  command -v mvn >/dev/null || fail "Maven was not found, and is needed to build Lockstep. Install Maven 3.8 or later."
  mkdir -p "$builds" 2>/dev/null || fail "Cannot create $builds, in which Lockstep is built."
  (
    # The lock only saves work: without it each process builds its own copy, and the first to finish is used.
    if command -v flock >/dev/null; then flock 9; fi
    [[ -d $build/lib ]] && exit
    echo "Building $module; later runs start at once." >&2

    # Maven works on a copy, so it meets neither stale classes nor another build in the checkout.
    copy=$(mktemp -d "$builds/.copy.XXXXXX")
    trap 'rm -rf "$copy"' EXIT
    cd "$root"
    # shellcheck disable=SC2068
    tar -cf - .mvn ${sources[@]} | tar -xf - -C "$copy"
    cd "$copy"
    export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true -Dsun.misc.unsafe.memory.access=allow ${MAVEN_OPTS:-}"
    mvn --batch-mode --quiet -Dstyle.color=never \
      -Dlauncher="$kind" --projects "$module" --also-make package </dev/null >&2 ||
      fail "The build failed; Maven's report is above."
    mv "$module/target/lockstep-$module.jar" "$module/target/lib"
    [[ -f $module/src/main/jvm.options ]] && cp "$module/src/main/jvm.options" "$module/target/lib"
    mkdir -p "$build"
    mv "$module/target/lib" "$build" 2>/dev/null || [[ -d $build/lib ]]

    # A few older builds stay, for the commands that may still be running from them.
    cd "$builds"
    # shellcheck disable=SC2012 # The names are digits.
    ls -t | tail -n +4 | xargs rm -rf
  ) 9>"$builds/.lock"
}
