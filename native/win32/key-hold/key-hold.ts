import type { KeyHoldPort } from '../../../core/ports/key-hold';
import { KeyHold } from '../../shared/desktop/key-hold/key-hold';
import { helperStderr } from '../../shared/process/debug-log';
import { startHelper } from '../helper/spawn';

/** The helper is detached, because Node otherwise kills it when this process dies. */
export const createKeyHold = (): KeyHoldPort =>
  new KeyHold(() => startHelper('keyboard', { detached: true, stdio: ['ignore', 'ignore', helperStderr, 'ipc'] }));
