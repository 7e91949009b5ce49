import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { ignoreError } from '../../../core/base/debug';

/** Every process of a private desktop inherits this variable, whose value is the desktop's folder. */
export const MARKER_VARIABLE = 'PIANOLA_PRIVATE_DESKTOP';

/** The watchdog checks for remaining processes in rounds of 20 ms. After this many rounds, it sends them SIGKILL. */
const ROUNDS_BEFORE_KILL = 50;
/** After this many rounds, the watchdog stops trying. */
const MAX_ROUNDS = 150;

// The script reads "add PID" and "drop PID" lines until its stdin closes, which also happens if the parent is killed.
// It then ends the desktop's processes, which it finds in two ways. Searching for the marker variable finds daemons
// that left their process group. Searching the registered process groups finds programs that overwrite their
// environment, as Chromium does.
const SCRIPT = `
trap '' INT TERM HUP
groups=' '
while read -r change id; do
  case $change in
    add) groups="$groups$id " ;;
    drop) groups="\${groups%% $id *} \${groups#* $id }" ;;
  esac
done
members() {
  grep -lsxzF "${MARKER_VARIABLE}=$1" /proc/[0-9]*/environ
  [ "$groups" = ' ' ] || grep -lsE "\\) [^Z] [0-9]+ ($(echo $groups | tr ' ' '|')) " /proc/[0-9]*/stat
}
round=0
while ids=$(members "$1" | cut -d/ -f3 | sort -u); [ -n "$ids" ] && [ $round -lt ${MAX_ROUNDS} ]; do
  if [ $round -ge ${ROUNDS_BEFORE_KILL} ]; then kill -KILL $ids
  elif [ $((round % 10)) -eq 0 ]; then kill -TERM $ids; kill -CONT $ids
  fi
  round=$((round + 1))
  sleep 0.02
done
rm -rf -- "$1"
`;

export interface DesktopWatchdog {
  /** Registers a child that leads its own process group, so that the group is killed with the desktop. */
  watch(child: ChildProcess): void;
  /** Ends every process of the desktop, and removes its folder. */
  cleanUp(): Promise<void>;
}

/** Starts the process that cleans up a private desktop, on request or when this process dies. */
export async function startDesktopWatchdog(folder: string): Promise<DesktopWatchdog> {
  // The watchdog does not inherit the marker variable. If this desktop runs inside another private desktop, stopping
  // the outer one therefore does not kill this watchdog before it has finished.
  const watchdog = spawn('/bin/sh', ['-c', SCRIPT, 'pianola-guardian', folder], {
    env: { PATH: '/usr/bin:/bin:' + (process.env.PATH ?? '') },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  await once(watchdog, 'spawn');
  const ended = once(watchdog, 'exit');
  // A child may exit after `cleanUp` has closed the pipe, and writing its "drop" line then fails.
  watchdog.stdin.on('error', ignoreError('desktop'));
  return {
    watch(child) {
      if (child.pid === undefined) return;
      watchdog.stdin.write(`add ${child.pid}\n`);
      // After the child exits, the system may reuse its pid for an unrelated process.
      child.once('exit', () => watchdog.stdin.write(`drop ${child.pid}\n`));
    },
    async cleanUp() {
      watchdog.stdin.end();
      await ended;
    },
  };
}
