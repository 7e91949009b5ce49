import { LATE } from '../base/async';
import { ignoreError } from '../base/debug';
import { messageOf } from '../base/errors';
import { anyCasesOf, findTyped, watchListOf, wordStartsOf, type TypedHotstring } from '../macro/hotstring';
import type { Triggered } from '../macro/triggers';
import { formatChord } from '../model/keys/chord';
import type { CaretText } from '../ports/accessibility';
import type { Desktop } from '../ports/desktop';
import type { HookEvent, HookSubscription } from '../ports/hook';
import type { Interruption } from '../ports/key-hold';
import { MOVED_ON, TOO_SLOW, UNCLEAR, continuesWord, eraseTyped, isUpToDate, type PressBackspace } from './erase-typed';
import { countToErase, typedWith, type EarlyReading } from './erasure';
import { EarlyReadings, readSettledField } from './field-reader';
import { Hotstrings } from './hotstrings';

export interface ExpanderOptions {
  /** Typing in this process's windows triggers no hotstring. */
  ownPid: number;
  pauseHotkey(): string | undefined;
  /**
   * Called once the user's keys are held, where they can be. Call `erase`, play the macro if it returns true, and always call `finish`.
   */
  onHotstring(macro: Triggered): void;
  /** Called when the user presses Escape or the pause hotkey. No other listener gets them while the keys are held. */
  onInterrupt(by: Interruption): void;
  /** Called with the reason when a hotstring's macro is skipped. */
  onSkip(macro: Triggered, reason: string): void;
}

/** The state of a typed hotstring, kept until its macro has played. */
interface Match {
  macro: Triggered;
  hotstring: string;
  typed: TypedHotstring;
  window?: number;
  early: Promise<EarlyReading | undefined>;
  /** The user's input that reached programs after the hotstring's last character. Undefined once erasing has begun. */
  later?: HookEvent[];
}

/** The macros whose hotstrings work in a window, with those that are limited to it first. */
export type MacrosIn = (window: number | undefined) => Triggered[];

/** Watches for hotstrings, and erases one before its macro plays. */
export interface Expander {
  /** Why hotstrings cannot work on this desktop, if they cannot. */
  readonly problem?: string;
  /** Why whole words cannot be matched, if `listen` has found that they cannot. */
  readonly wordsProblem?: string;
  /** How the hotstring was typed, from when it is erased until `finish`. */
  readonly erased?: TypedHotstring & { window?: number };
  /** The stop or pause that the user has requested for the macro that is about to play. */
  readonly pendingInterruption?: Interruption;
  /**
   * Starts to watch for the macros' hotstrings. Nothing is expanded while `isPaused` returns true. A chord for which
   * `isHotkey` returns true has typed nothing.
   */
  listen(
    macros: Triggered[],
    isPaused: () => boolean,
    macrosIn?: MacrosIn,
    isHotkey?: (chord: string) => boolean,
  ): Promise<void>;
  stopListening(): Promise<void>;
  /** Erases the typed hotstring from the field. Returns false if its macro must not be played. */
  erase(pressBackspace: PressBackspace): Promise<boolean>;
  /** Call it before any run or recording begins. */
  beforeRun(): Promise<void>;
  finish(): Promise<void>;
}

/**
 * Expands hotstrings while the user keeps typing. After a hotstring's last character, further keys are held back. When
 * the macro ends, the held keys are replayed one by one through the hook, so a hotstring among them is expanded too.
 */
export class HotstringExpander implements Expander {
  /** Set from Escape or the pause hotkey until the held keys have been replayed. */
  private interruption?: Interruption;
  private typing?: HookSubscription;
  private resetMatcher?: () => void;
  private match?: Match;
  private replaying = false;

  constructor(
    private readonly desktop: Desktop,
    private readonly options: ExpanderOptions,
  ) {}

  get pendingInterruption(): Interruption | undefined {
    return this.isPlaying ? this.interruption : undefined;
  }

  get erased(): Expander['erased'] {
    const { match } = this;
    return match && this.isPlaying ? { ...match.typed, window: match.window } : undefined;
  }

  async listen(
    macros: Triggered[],
    isPaused: () => boolean,
    macrosIn: MacrosIn = () => macros,
    isHotkey?: (chord: string) => boolean,
  ): Promise<void> {
    const { desktop, options } = this;
    const { hotstrings, words } = watchListOf(macros);
    if (hotstrings.length + words.length === 0) return desktop.keyHold.close();
    const wordStarts = wordStartsOf(macros);
    const anyCases = anyCasesOf(macros);
    let matcher: Hotstrings;
    let readings: EarlyReadings;
    this.resetMatcher = () => {
      matcher = new Hotstrings(hotstrings, words, wordStarts, anyCases);
      readings = new EarlyReadings(desktop, [...hotstrings, ...words], () => this.flush());
    };
    this.resetMatcher();
    const handleEvent = (event: HookEvent): void => {
      if (this.match) {
        this.match.later?.push(event);
        return;
      }
      if (event.kind === 'keyDown' && isHotkey?.(formatChord(event))) return this.resetMatcher?.();
      const hotstring = matcher.handleEvent(event);
      if (isPaused() || event.window?.pid === options.ownPid) return;
      readings.handleEvent(event);
      const found = hotstring && findTyped(macrosIn(event.window?.id), hotstring);
      if (!found) return;
      const early = readings.forHotstring(hotstring);
      this.match = { ...found, hotstring, window: event.window?.id, early, later: [] };
      if (!this.replaying) void this.holdKeys(this.match);
    };
    // If the key-hold helper fails to start, each hotstring is skipped later, and the user sees the reason then.
    await desktop.keyHold.warmUp().catch(ignoreError('triggers'));
    this.typing = await desktop.hook.listen(handleEvent, undefined, { lowPower: true });
  }

  async stopListening(): Promise<void> {
    const { typing } = this;
    this.typing = this.resetMatcher = undefined;
    await typing?.stop();
  }

  async erase(pressBackspace: PressBackspace): Promise<boolean> {
    const { desktop, match } = this;
    if (!match?.later) return false;
    const { hotstring, window, later } = match;
    // What is typed into a lock screen is a password, whatever it looks like.
    const [locked] = await Promise.all([desktop.screenLock.isLocked(), this.flush()]);
    if (locked) return false;
    const typed = typedWith(hotstring, window, later);
    if (!typed) return this.skip(match, MOVED_ON);
    const { characters, laterKeys } = typed;
    const eventCount = later.length;
    const isExpected = (shown: CaretText): boolean => isUpToDate(shown, characters);
    const field = await readSettledField(desktop, window, isExpected, match.early);
    if (field === LATE) return this.skip(match, TOO_SLOW);
    if (continuesWord(match.typed, field, characters)) return false;
    const count = countToErase(characters, field, await match.early);
    if (count === undefined) return this.skip(match, characters.includes('\n') ? MOVED_ON : UNCLEAR);

    // Check again: mouse input is not held back, so the user may have clicked while the field was being read.
    const [focused] = await Promise.all([desktop.windows.focused(), this.flush()]);
    const movedOn = later.slice(eventCount).some(({ kind }) => kind === 'buttonDown' || kind === 'keyDown');
    if (this.interruption === 'escape') return false;
    if (movedOn || (window !== undefined && focused !== window)) return this.skip(match, MOVED_ON);
    if (!(await desktop.keyHold.putBack(laterKeys))) return this.skip(match, MOVED_ON);
    match.later = undefined;
    const reason = await eraseTyped(desktop, { window, field, count }, pressBackspace);
    return !reason || this.skip(match, reason);
  }

  /** Only the hotstring's own macro plays with the keys held. */
  async beforeRun(): Promise<void> {
    if (!this.isPlaying && (this.match || this.replaying)) await this.desktop.keyHold.release();
  }

  /** Replays the held keys, up to the end of the next hotstring among them. */
  async finish(): Promise<void> {
    const { keyHold } = this.desktop;
    if (!this.match || this.replaying) return;
    this.replaying = true;
    if (this.interruption) await keyHold.release();
    // Discard our own Backspaces, so that they do not count as the user's typing.
    await this.flush();
    this.resetMatcher?.();
    this.match = undefined;
    while (!this.match && (await keyHold.replayNext())) await this.flush();
    this.replaying = false;
    if (this.match) await this.holdKeys(this.match);
    else this.interruption = undefined;
  }

  private get isPlaying(): boolean {
    return this.match !== undefined && this.match.later === undefined;
  }

  private async holdKeys(match: Match): Promise<void> {
    const { options } = this;
    try {
      await this.desktop.keyHold.start(options.pauseHotkey(), (by) => {
        if (this.interruption !== 'escape') this.interruption = by;
        options.onInterrupt(by);
      });
    } catch (error) {
      this.skip(match, `The keyboard could not be held: ${messageOf(error)}`);
      return this.finish();
    }
    options.onHotstring(match.macro);
  }

  private skip({ macro }: Match, reason: string): false {
    this.options.onSkip(macro, reason);
    return false;
  }

  /** Errors are ignored: a flush fails only when the desktop is gone, which is reported elsewhere. */
  private async flush(): Promise<void> {
    await this.typing?.flush().catch(ignoreError('triggers'));
  }
}
