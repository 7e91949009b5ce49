import { now } from '../../base/async';
import { PianolaError } from '../../base/errors';
import type { Change } from '../targets/wake';

/** A watcher that fires this many times with no step in between is failing to close its pop-up. */
const MAX_IN_A_ROW = 20;
/** Steps closer together than this, such as the moves of a path, share one check of the watchers. */
const RECHECK_MS = 30;

export interface Watcher {
  /** `words` describes the condition for messages. `changes` lists the desktop changes that can affect it. */
  words: string;
  changes: Change[];
  holds(): Promise<boolean>;
  /** Plays the watcher's steps, and waits briefly for the pop-up to close. */
  handle(): Promise<void>;
}

/** The watchers that are active in a list of steps: its own, and those of the enclosing lists. */
export class Watchers {
  private own: Watcher[] = [];
  private lastCheck = -Infinity;
  private inARow = 0;

  constructor(private readonly outer?: Watchers) {}

  get all(): Watcher[] {
    return this.outer ? [...this.outer.all, ...this.own] : this.own;
  }

  add(watcher: Watcher): void {
    this.own.push(watcher);
  }

  remove(watcher: Watcher): void {
    this.own = this.own.filter((each) => each !== watcher);
  }

  /** Call it as each step begins. `acts` is false for a step that a pop-up could not disturb. */
  async beforeStep(acts: boolean): Promise<boolean> {
    this.inARow = 0;
    return (acts || now() - this.lastCheck > RECHECK_MS) && this.look();
  }

  /** Runs every watcher whose condition is true, until none is. Returns true if any watcher ran. */
  async look(): Promise<boolean> {
    let handled = false;
    for (let again = true; again;) {
      again = false;
      for (const watcher of this.all) {
        if (!(await watcher.holds())) continue;
        if (++this.inARow > MAX_IN_A_ROW) {
          throw new PianolaError(`a watcher has run ${MAX_IN_A_ROW} times, and still ${watcher.words}`);
        }
        await watcher.handle();
        handled = again = true;
      }
    }
    this.lastCheck = now();
    return handled;
  }
}
