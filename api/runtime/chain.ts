import { handledElsewhere } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import type { PlayOptions } from '../../core/play/state/options';
import { checkedStep, withCall, type Call } from './call';
import { captureCallSite } from './call-site';
import { toMacroJson, type WaitOptions } from './options';
import { nextStop } from './script-player';
import { currentQueues } from './call-queues';

export interface ActionOptions extends WaitOptions {
  /** The pause before the action, in milliseconds. */
  delay?: number;
}

/** @internal Queues a call synchronously, so that calls run in source order whether or not they are awaited. */
export function enqueue<T>(options: WaitOptions | undefined, work: (call: Call) => Promise<T>, after?: Promise<void>) {
  const rethrowAtCallSite = captureCallSite();
  const stop = nextStop();
  // Avoid an unhandled rejection. A failure of `after` is rethrown by the `await` below.
  after?.catch(handledElsewhere);
  return currentQueues()
    .calls.run(async () => {
      await after;
      stop.throwIfAborted();
      return withCall(options, work).catch(rethrowAtCallSite);
    })
    .then((result) => result);
}

/** The base class of `mouse`, `keyboard` and targets. Each action returns a chain that can be continued or awaited. */
export abstract class Device<Chain> {
  /** @internal */
  constructor(
    /** @internal */
    protected readonly defaultDelay?: number,
    /** @internal */
    protected readonly after?: Promise<void>,
  ) {}

  /** @internal */
  protected readonly playOptions?: PlayOptions;

  /** @internal */
  protected abstract link(defaultDelay: number | undefined, done: Promise<void>): Chain;

  /** Pauses between two actions of a chain. */
  wait(ms: number, options?: WaitOptions): Chain {
    return this.step({ do: 'wait', ms }, { ...options, delay: 0 });
  }

  /** @internal */
  protected step(step: object, { timeout, signal, delay = this.defaultDelay, ...fields }: ActionOptions = {}): Chain {
    const play = async (call: Call): Promise<void> => {
      const checked = await checkedStep({ ...fields, ...step, delay });
      await call.withInput(() => call.play(checked, call.signal, this.playOptions));
    };
    return this.link(this.defaultDelay, enqueue({ timeout, signal }, play, this.after));
  }
}

/** @internal */
export function checkedPause(ms: number): number {
  if (typeof ms === 'number' && ms >= 0) return ms;
  throw new InputError('a pause is a number of milliseconds, 0 or more');
}

/** @internal Makes a device awaitable, by giving it the promise methods of its last action. */
export function awaitable<T extends object>(device: T, done: Promise<void>): T & Promise<void> {
  return Object.assign(device, {
    then: done.then.bind(done),
    catch: done.catch.bind(done),
    finally: done.finally.bind(done),
    [Symbol.toStringTag]: 'Chain',
  });
}

/** @internal Plays a step that has no target. */
export function playStep(fields: object, options?: WaitOptions): Promise<void> {
  return enqueue(options, async (call) => {
    const step = await checkedStep(toMacroJson(fields));
    await call.withInput(() => call.play(step));
  });
}
