# Usage: guard.sh MARK COMMAND...
#
# Runs COMMAND, and kills all that it started when standard input closes. Only heurevo holds the other end of that
# pipe, so it closes at the deadline, after COMMAND has ended, and also when heurevo itself is killed.
#
# This shell leads a process group of its own. Killing the group ends a PID namespace, and so everything in it.
# Where there is no such namespace, MARK is not empty, and finds by their environment those who left the group.
mark=$1
shift
exec 3<&0 </dev/null

marked() {
  grep -lsF "HEUREVO_JOB=$mark" /proc/[0-9]*/environ
}

{
  read -r _ <&3
  # Again until none is left, since they may fork meanwhile.
  while [ -n "$mark" ] && files=$(marked; true) && [ -n "$files" ]; do
    for file in $files; do
      pid=${file#/proc/}
      kill -s KILL "${pid%/environ}"
    done
  done
  kill -s KILL 0
} 2>/dev/null &

HEUREVO_JOB=$mark "$@" 3<&-
exit $?
