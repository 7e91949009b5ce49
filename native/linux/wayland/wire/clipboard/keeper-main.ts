// Entry point of the process that owns the clipboard. See keeper.ts.
import { json } from 'node:stream/consumers';
import { ignoreError, logIgnoredError } from '../../../../../core/base/debug';
import type { KeeperRequest } from './keeper';
import { Selection } from './selection';

async function keep(): Promise<void> {
  const [selection, request] = await Promise.all([Selection.open(), json(process.stdin) as Promise<KeeperRequest>]);
  const { wayland } = selection;
  const { contents, successorOf } = request;
  await wayland.sync();
  const { types } = selection;
  if (successorOf !== undefined && types.length > 0 && !types.includes(successorOf)) wayland.close();
  else {
    await selection.own(new Map(contents.map(([type, data]) => [type, Buffer.from(data, 'base64')])));
    selection.onLoss = () => wayland.close();
    if (selection.lost) wayland.close();
  }
  process.stdout.on('error', ignoreError('desktop')).write('done\n');
}

keep().catch((error: unknown) => {
  logIgnoredError('desktop', error);
  process.exit(1);
});
