import { spawn } from 'node:child_process';
import path from 'node:path';
import type { KeyHoldPort } from '../../../../core/ports/key-hold';
import { KeyHold } from '../../../shared/desktop/key-hold/key-hold';
import { environmentWithoutSecrets } from '../../../shared/process/secrets';
import { helperStderr } from '../../../shared/process/debug-log';

const KEEPER_SCRIPT = path.join(__dirname, '..', 'native', 'key-keeper.js');

export function createKeyHold(display: string): KeyHoldPort {
  return new KeyHold(() =>
    // A session of its own keeps it running when the app's whole process group is killed or suspended.
    spawn(process.execPath, [KEEPER_SCRIPT], {
      detached: true,
      cwd: '/',
      stdio: ['ignore', 'ignore', helperStderr, 'ipc'],
      env: { ...environmentWithoutSecrets(), DISPLAY: display, ELECTRON_RUN_AS_NODE: '1' },
    }),
  );
}
