import { messageOf, type DesktopError } from '../../base/errors';
import { macroSchema, newMacro, type Macro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { play } from '../../play/player';
import type { PlayOptions, RunEvent } from '../../play/state/options';
import type { Desktop } from '../../ports/desktop';
import { useVirtualClock } from './clock';
import { connect } from './ports/connect';
import type { FakeElement } from './machine/element';
import { Machine } from './machine/machine';
import { restrict } from './ports/restricted';
import { FakeUser } from './machine/user';
import type { FakeWindow, WindowOptions } from './machine/window';

/** `full` allows everything, as X11 does. `restricted` has no input hook and no screen coordinates. */
export const PROFILES = ['full', 'restricted'] as const;
export type Profile = (typeof PROFILES)[number];

export interface FakeDesktopOptions {
  profile?: Profile;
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
  readonly profile: Profile;
  /** The process id of the latest connection. */
  lastPid = 0;
  private readonly loss = new AbortController();
  private readonly refusedCalls: string[] = [];

  constructor({ profile = 'full', realTime = false }: FakeDesktopOptions = {}) {
    super();
    this.profile = profile;
    if (!realTime) useVirtualClock();
    this.desktop = this.connect();
  }

  /** Opens the ports again, as another process would. */
  connect(): Desktop {
    const desktop = connect(this, ++this.lastPid, this.loss.signal);
    return this.profile === 'full' ? desktop : restrict(desktop, this, this.refusedCalls);
  }

  /** Opens a window, given its title or its options. */
  open(options: string | WindowOptions, ...children: FakeElement[]): FakeWindow {
    return this.windows.open(typeof options === 'string' ? { title: options } : options, ...children);
  }

  /** Makes something happen `ms` from now. */
  after(ms: number, happen: () => unknown): void {
    setTimeout(happen, ms);
  }

  /** The user stops the run: with Escape, or with the desktop's Stop button where there is no input hook. */
  stopRun(): void {
    if (this.profile === 'full') this.user.presses('Escape');
    else this.stopButton.emit();
  }

  /** Makes the desktop go away, as when the user logs out. */
  lose(reason: DesktopError): void {
    this.loss.abort(reason);
  }

  /**
   * Plays a macro or its steps, which must be valid in a file. A failed run is a result too, but it throws if the player
   * has called a port that the desktop lacks.
   */
  async play(played: Macro | Step[], options: PlayOptions = {}): Promise<PlayResult> {
    const macro = macroSchema.parse(Array.isArray(played) ? newMacro(played) : played);
    const events: RunEvent[] = [];
    const onEvent = (event: RunEvent): void => {
      events.push(event);
      options.onEvent?.(event);
    };
    const started = Date.now();
    const error = await play(macro, this.desktop, { ...options, onEvent }).catch((caught: unknown) => caught);
    if (this.refusedCalls.length > 0) throw new Error(`The player called ${this.refusedCalls.join(', ')}`);
    const notes = events.flatMap((event) => (event.kind === 'note' ? event.text : []));
    return { outcome: error ? messageOf(error) : 'done', error, events, notes, duration: Date.now() - started };
  }
}
