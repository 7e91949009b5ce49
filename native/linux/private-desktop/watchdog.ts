import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { ignoreError } from '../../../core/base/debug';

/** Every process of a private desktop inherits this variable, whose value is the desktop's folder. */
export const MARKER = 'PIANOLA_PRIVATE_DESKTOP';

/** In rounds of 20 ms: how long programs get to exit before SIGKILL, and when the watchdog stops trying. */
const GRACE_ROUNDS = 50;
const LAST_ROUND = 150;

// The script waits for its stdin to close, which happens however the parent dies. The marker finds daemons that left
// their process group; the groups find programs that overwrite their environment, as Chromium does.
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
  grep -lsxzF "${MARKER}=$1" /proc/[0-9]*/environ
  [ "$groups" = ' ' ] || grep -lsE "\\) [^Z] [0-9]+ ($(echo $groups | tr ' ' '|')) " /proc/[0-9]*/stat
}
round=0
while ids=$(members "$1" | cut -d/ -f3 | sort -u); [ -n "$ids" ] && [ $round -lt ${LAST_ROUND} ]; do
  if [ $round -ge ${GRACE_ROUNDS} ]; then kill -KILL $ids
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
  sweep(): Promise<void>;
}

/** Starts the process that cleans up a private desktop, on request or when this process dies. */
export async function startDesktopWatchdog(folder: string): Promise<DesktopWatchdog> {
  // The watchdog has no marker, so it can finish its work when an enclosing private desktop is stopped.
  const watchdog = spawn('/bin/sh', ['-c', SCRIPT, 'pianola-guardian', folder], {
    env: { PATH: '/usr/bin:/bin:' + (process.env.PATH ?? '') },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  await once(watchdog, 'spawn');
  const ended = once(watchdog, 'exit');
  // Children still report their exit after the sweep has closed the pipe.
  watchdog.stdin.on('error', ignoreError('desktop'));
  return {
    watch(child) {
      if (child.pid === undefined) return;
      watchdog.stdin.write(`add ${child.pid}\n`);
      // After the child exits, the system may reuse its pid for an unrelated process.
      child.once('exit', () => watchdog.stdin.write(`drop ${child.pid}\n`));
    },
    async sweep() {
      watchdog.stdin.end();
      await ended;
    },
  };
}
