import type { Interruption, TypedKey } from '../../../../core/ports/key-hold';
import { ParentConnection } from '../../process/helper-process';
import { HeldKeys } from './held-keys';
import type { KeyEvent, KeyInterceptor } from './interceptor';

export type KeyHoldService = {
  start(pauseHotkey: string | null): Promise<void>;
  putBack(keys: TypedKey[]): Promise<boolean>;
  replayNext(): Promise<boolean>;
  setAside(): Promise<boolean>;
  settleAside(how: 'restore' | 'discard'): Promise<void>;
  release(): Promise<void>;
};

/** Runs the helper process that queues held keys. It replays them before exiting, however its parent ends. */
export function serveHeldKeys<Event extends KeyEvent>(interceptor: KeyInterceptor<Event>): void {
  const parent = new ParentConnection<Interruption>();
  const keys = new HeldKeys(interceptor, parent.emit);
  const releaseAndExit = (): void => {
    void keys.release().finally(() => process.exit());
  };
  process.once('disconnect', releaseAndExit).once('SIGTERM', releaseAndExit);
  if (!process.connected) return releaseAndExit();
  parent.serve<KeyHoldService>({
    start: (pauseHotkey) => keys.start(pauseHotkey ?? undefined),
    putBack: (typed) => keys.putBack(typed),
    replayNext: () => keys.replayNext(),
    setAside: () => keys.setAside(),
    settleAside: (how) => keys.settleAside(how),
    release: () => keys.release(),
  });
}
