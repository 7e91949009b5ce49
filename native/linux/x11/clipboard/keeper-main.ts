// Entry point of the process that owns the clipboard. See keeper.ts.
import { json } from 'node:stream/consumers';
import { ignoreError, logIgnoredError } from '../../../../core/base/debug';
import type { OwnerRequest } from './keeper';
import { Owner } from './owner';
import { Selection } from './selection';

async function keep(): Promise<void> {
  const [selection, request] = await Promise.all([Selection.open(), json(process.stdin) as Promise<OwnerRequest>]);
  const offers = request.offers.map((offer) => ({ ...offer, data: Buffer.from(offer.data, 'base64') }));
  const superseded = request.successorOf !== undefined && ![0, request.successorOf].includes(await selection.owner());
  const owner = new Owner(selection, offers);
  owner.onLoss = () => void selection.x.close();
  if (superseded) await selection.x.close();
  else await owner.take();
  process.stdout.on('error', ignoreError('desktop')).write('done\n');
}

keep().catch((error: unknown) => {
  logIgnoredError('desktop', error);
  process.exit(1);
});
