import { LATE, now, sleep, within } from '../base/async';
import { ignoreError } from '../base/debug';
import { Progress } from '../base/progress';
import { MAX_HOTSTRING_LENGTH } from '../macro/fields';
import { modifierOf } from '../model/keys/names';
import type { CaretText } from '../ports/accessibility';
import type { Desktop } from '../ports/desktop';
import type { HookEvent } from '../ports/hook';
import { HOLD_LIMIT_MS } from '../ports/key-hold';
import type { EarlyReading } from './erasure';

/** A program that gives no answer for this long counts as unreadable. */
const RESPONSE_TIMEOUT_MS = 2000;
/** The time limit for the reads before erasing. They must end well before the key hold expires. */
const READ_MS = HOLD_LIMIT_MS - 500;
/** How long a field must stay unchanged to count as settled. An input method delivers keys with a delay. */
const SETTLE_MS = { usual: 400, lagging: 2000 };
const POLL_MS = 10;

/** Reads the text before the caret. Undefined where that cannot be done, for whatever reason. */
const readField = ({ accessibility }: Desktop): Promise<CaretText | undefined> =>
  accessibility.caretText({ timeout: RESPONSE_TIMEOUT_MS }).catch(ignoreError('triggers'));

/**
 * Polls the field until it is as expected or has stopped changing. Returns LATE on timeout. It first awaits `earlier`,
 * because finding the focused element is slow in a large window and the result is cached.
 */
export async function readSettledField(
  desktop: Desktop,
  window: number | undefined,
  isExpected: (field: CaretText) => boolean,
  earlier?: Promise<unknown>,
): Promise<CaretText | undefined | typeof LATE> {
  const deadline = now() + READ_MS;
  const settle = async (): Promise<CaretText | undefined | typeof LATE> => {
    await earlier;
    let previous: CaretText | undefined;
    for (let changed = now(), readAt = changed; readAt < deadline; readAt = now()) {
      const field = await readField(desktop);
      if (!field || isExpected(field)) return field;
      // Waiting for the program to process its input is slow, so do it only after the first unexpected reading.
      if (!previous && window !== undefined)
        await desktop.windows
          .waitForInputIdle(window, new Progress(READ_MS, desktop.lost))
          .catch(ignoreError('triggers'));
      if (field.offset !== previous?.offset) changed = now();
      if (readAt - changed > SETTLE_MS[field.lags ? 'lagging' : 'usual']) return field;
      previous = field;
      await sleep(POLL_MS);
    }
    return LATE;
  };
  return within(READ_MS, settle());
}

/**
 * Reads the field whenever the first character of a hotstring is typed. If the field then rejects part of the
 * hotstring, that reading separates the accepted part from the text that was there before.
 */
export class EarlyReadings {
  /** How many characters have been typed. */
  private count = 0;
  /** Keyed by the value of `count` when each reading started. */
  private readonly readings = new Map<number, Promise<EarlyReading | undefined>>();
  private busy = false;

  constructor(
    private readonly desktop: Desktop,
    private readonly hotstrings: string[],
    /** Resolves once every hook event so far has been delivered. */
    private readonly flush: () => Promise<void>,
  ) {}

  handleEvent(event: HookEvent): void {
    if (event.kind === 'buttonDown') this.readings.clear();
    if (event.kind !== 'keyDown' || modifierOf(event.key)) return;
    if (event.text === undefined) this.readings.clear();
    for (const character of event.text ?? '') {
      this.readings.delete(++this.count - MAX_HOTSTRING_LENGTH);
      if (!this.busy && this.hotstrings.some((hotstring) => hotstring.startsWith(character)))
        this.readings.set(this.count, this.read(this.count));
    }
  }

  /** The reading for a hotstring whose last character has just been typed. */
  async forHotstring(hotstring: string): Promise<EarlyReading | undefined> {
    return this.readings.get(this.count - [...hotstring].length + 1);
  }

  private async read(startCount: number): Promise<EarlyReading | undefined> {
    this.busy = true;
    const field = await readField(this.desktop);
    this.busy = false;
    if (!field) return undefined;
    await this.flush().catch(ignoreError('triggers'));
    return { field, typedCount: this.count - startCount + 1 };
  }
}
