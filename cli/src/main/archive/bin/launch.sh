# What the archive's bin/lockstep and a checkout's ./lockstep share: finding Java, and starting the command with it.
# shellcheck shell=bash

fail() {
  echo "lockstep: $1" >&2
  exit 1
}

if [[ -n ${JAVA_HOME:-} ]]; then
  java=$JAVA_HOME/bin/java
  [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later, or unset it."
else
  java=$(command -v java) || fail "Java was not found. Install a JDK, version 17 or later, or set JAVA_HOME."
fi

# In the C locale, Java would garble every character of an argument or a file name that is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# find_part ARGUMENT...
# Sets $part to the optional part that this call needs, or to nothing. A part is a folder of jars that stay off the class
# path of every other call. Its file jvm.options, if it has one, is a Java argument file with the flags that they need.
find_part() {
  local argument
  part=
  [[ ${1:-} == --verbose ]] && shift
  [[ ${1:-} == serve || ${1:-} == add-user ]] && part=server
  for argument; do
    case $argument in
      --) return ;;
      --spark | --spark=*) part=spark ;;
    esac
  done
}

# launch LIB PART_FOLDER ARGUMENT...
# Becomes the command. PART_FOLDER is empty where the call needs no part.
launch() {
  local lib=$1 folder=$2
  shift 2
  # Java 24 and later would warn of Gryo, in which TinkerPop keeps its samples.
  local options=(-Dsun.misc.unsafe.memory.access=allow)
  local main=(-jar "$lib/lockstep-cli.jar")
  options+=(-XX:SharedArchiveFile="$lib/../classes.jsa" -Xshare:auto '-Xlog:cds*=off')
  if [[ -n $folder ]]; then
    main=(-cp "$lib/lockstep-cli.jar:$folder/*" org.lockstepgraph.cli.Lockstep)
    options+=("@$lib/jvm.options")
    [[ -f $folder/jvm.options ]] && options+=("@$folder/jvm.options")
  fi
  if [[ -t 2 && ${TERM:-} != dumb ]]; then
    options+=(-Dlockstep.terminal=true)
  fi
  set -f # JAVA_OPTS is split into words, which are not file patterns.
  # shellcheck disable=SC2086
  exec "$java" "${options[@]}" ${JAVA_OPTS:-} "${main[@]}" "$@"
}
