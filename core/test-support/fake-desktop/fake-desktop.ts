import { messageOf, type DesktopError } from '../../base/errors';
import { macroSchema, newMacro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { play } from '../../play/player';
import type { PlayOptions, RunEvent } from '../../play/state/options';
import type { Desktop } from '../../ports/desktop';
import { useVirtualClock } from './clock';
import { connect } from './connect';
import type { FakeElement } from './element';
import { Machine } from './machine';
import { FakeUser } from './user';
import type { FakeWindow, WindowOptions } from './window';

export interface FakeDesktopOptions {
  /** Keeps the real clock, for a test that also waits for real files or processes. */
  realTime?: boolean;
}

export interface PlayResult {
  /** "done", or else the message of the error. */
  outcome: string;
  error?: unknown;
  events: RunEvent[];
  /** The texts of the notes in the run log. */
  notes: string[];
  /** How long the run took, in milliseconds. */
  duration: number;
}

/**
 * A desktop in memory, for unit tests. Create it inside a test, which then runs on a virtual clock.
 *
 *     const fake = new FakeDesktop();
 *     const form = fake.open('Form', element('textbox', 'Name'));
 *     await fake.play([{ do: 'type', text: 'Ada', target: { element: 'textbox[name="Name"]' } }]);
 *     expect(form.find('Name').value).toBe('Ada');
 */
export class FakeDesktop extends Machine {
  /** The ports, to pass to the code under test. */
  readonly desktop: Desktop;
  readonly user = new FakeUser(this.devices);
  private readonly loss = new AbortController();
  private connections = 0;

  constructor({ realTime = false }: FakeDesktopOptions = {}) {
    super();
    if (!realTime) useVirtualClock();
    this.desktop = this.connect();
  }

  /** Opens the ports again, as another process would. Their process ids count from 1. */
  connect(): Desktop {
    return connect(this, ++this.connections, this.loss.signal);
  }

  /** Opens a window, given its title or its options. */
  open(options: string | WindowOptions, ...children: FakeElement[]): FakeWindow {
    return this.windows.open(typeof options === 'string' ? { title: options } : options, ...children);
  }

  /** Makes something happen `ms` from now. */
  after(ms: number, happen: () => unknown): void {
    setTimeout(happen, ms);
  }

  /** Makes the desktop go away, as when the user logs out. */
  lose(reason: DesktopError): void {
    this.loss.abort(reason);
  }

  /** Plays steps, which must be valid in a macro file. A failed run is a result too. */
  async play(steps: Step[], options: PlayOptions = {}): Promise<PlayResult> {
    const macro = macroSchema.parse(newMacro(steps));
    const events: RunEvent[] = [];
    const onEvent = (event: RunEvent): void => {
      events.push(event);
      options.onEvent?.(event);
    };
    const started = Date.now();
    const error = await play(macro, this.desktop, { ...options, onEvent }).catch((caught: unknown) => caught);
    const notes = events.flatMap((event) => (event.kind === 'note' ? event.text : []));
    return { outcome: error ? messageOf(error) : 'done', error, events, notes, duration: Date.now() - started };
  }
}
