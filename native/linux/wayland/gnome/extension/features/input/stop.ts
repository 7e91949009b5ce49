import Clutter from 'gi://Clutter';
import { perCaller, type Host } from '../../frame/feature';
import type { Scope } from '../../frame/scope';
import { isRepeat } from './observer';
import { seatOf } from './seat';
import { ESCAPE_KEYSYM } from './user-presses';

/** Tells a caller of the user's Escape. The key still reaches its program. */
export function serveStop(host: Host): void {
  const { observer, devices } = seatOf(host);
  const watchOf = perCaller((): { scope?: Scope } => ({}));

  host.serve('stop.watch', 'play', async (_params, caller) => {
    const watch = watchOf(caller);
    if (!watch.scope) {
      watch.scope = caller.scope.child();
      observer.listen(watch.scope, (event, isPlayed) => {
        if (isPlayed || event.type() !== Clutter.EventType.KEY_PRESS || isRepeat(event)) return;
        if (event.get_key_symbol() === ESCAPE_KEYSYM) caller.emit('stop.escape', {});
      });
    }
    await devices.selfTest();
  });

  host.serve('stop.unwatch', 'play', (_params, caller) => {
    const watch = watchOf(caller);
    watch.scope?.release();
    watch.scope = undefined;
  });
}
