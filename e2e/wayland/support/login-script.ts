import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Running } from '../../support/process';
import { START_TIMEOUT_MS, shareVariables, type Session } from './session';

const SCRIPT = `env | grep -E '^(WAYLAND_DISPLAY|DISPLAY|XAUTHORITY)=.' >displays.part; mv displays.part displays`;

/** A command for the compositor to run when it is ready. It tells which displays the compositor has chosen. */
export function loginScript(session: Session) {
  const report = join(session.folder, 'displays');
  session.write(join(session.folder, 'login.sh'), SCRIPT);
  return {
    command: 'sh login.sh',
    async hasRun(compositor: Running): Promise<void> {
      await compositor.until('the compositor to start', () => existsSync(report), START_TIMEOUT_MS);
      const lines = readFileSync(report, 'utf8').trim().split('\n');
      await shareVariables(session, Object.fromEntries(lines.map((line) => line.split('='))));
    },
  };
}
