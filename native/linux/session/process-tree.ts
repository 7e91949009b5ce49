import { spawn } from 'node:child_process';
import { ignoreError, logIgnoredError } from '../../../core/base/debug';
import type { ProcessTree } from '../../shared/process/processes';

/** Signals a process group. Returns false if the signal could not be sent, as when the group no longer exists. */
export function signalTree(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-leader, signal);
  } catch (error) {
    logIgnoredError('processes', error);
    return false;
  }
}

const MARKER = 'PIANOLA_PROGRAM';

// The script reads a process group id, and kills that group unless another line follows. If the parent dies before
// sending the id, the script finds the program by the marker. It searches twice, since a program that is still being
// loaded shows no environment.
const WATCHDOG_SCRIPT = `
if read -r group; then
  [ -n "$group" ] && ! read -r line && kill -s KILL -- "-$group"
else
  for pause in 0 1; do
    sleep $pause
    for id in $(grep -lsxzF "${MARKER}=$1" /proc/[0-9]*/environ | cut -d/ -f3); do kill -s KILL -- "-$id"; done
  done
fi
`;

/** A shell kills the process group if this process dies, however that happens. */
export function prepareTree(): ProcessTree {
  const mark = `${process.pid}-${process.hrtime.bigint()}`;
  const watchdog = spawn('/bin/sh', ['-c', WATCHDOG_SCRIPT, 'pianola-guardian', mark], {
    env: { PATH: '/usr/bin:/bin:' + (process.env.PATH ?? '') },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  watchdog.on('error', ignoreError('processes')).unref();
  watchdog.stdin.on('error', ignoreError('processes'));
  let leader: number | undefined;
  return {
    env: { [MARKER]: mark },
    hold: (pid) => {
      leader = pid;
      watchdog.stdin.write(`${pid}\n`);
    },
    signal: (signal) => {
      if (leader !== undefined) signalTree(leader, signal);
    },
    release: () => {
      watchdog.stdin.end('\n');
    },
  };
}
