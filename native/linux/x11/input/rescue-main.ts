// The watchdog runs this when a player has died without cleaning up. The argument is that player's undo log.
import { logIgnoredError } from '../../../../core/base/debug';
import { undo, type UndoLog } from './undo-log';
import { XConnection } from '../protocol/connection';
import { Xkb } from '../protocol/xkb';
import { XTest } from '../protocol/xtest';

async function releaseInput(undoLog: UndoLog): Promise<void> {
  const x = await XConnection.open();
  await undo(undoLog, await XTest.open(x), await Xkb.open(x));
  await x.close();
}

releaseInput(JSON.parse(process.argv[2]!) as UndoLog).catch((error: unknown) => {
  logIgnoredError('desktop', error);
  process.exit(1);
});
