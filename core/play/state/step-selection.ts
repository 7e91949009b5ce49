import type { Checkpoint, LoopPlace } from './checkpoint';

/** The part of a macro to play: steps by their index in reading order, or with `onward`, all steps from there on. */
export interface StepSelectionRequest {
  steps: number[];
  onward: boolean;
  /** Set if the run goes on from a failure. */
  checkpoint?: Checkpoint;
}

/** Decides whether each step is skipped, entered or played when only part of a macro is selected. */
export class StepSelection {
  /** Set once an `onward` run has reached its first step. Every step then plays, also in later rounds of a loop. */
  reached = false;
  readonly onward: boolean;
  readonly checkpoint?: Checkpoint;
  private readonly starts: number[];
  private readonly loops: LoopPlace[];

  constructor({ steps, onward, checkpoint }: StepSelectionRequest) {
    this.starts = [...steps].sort((a, b) => a - b);
    this.onward = onward;
    this.checkpoint = checkpoint;
    this.loops = [...(checkpoint?.loops ?? [])];
  }

  /** Each loop that is entered on the way to the selected step asks once where it was when the earlier run failed. */
  takeLoopPlace(): LoopPlace | undefined {
    return this.reached ? undefined : this.loops.shift();
  }

  /** The index of the first selected step at or after `index`. */
  private next(index: number): number {
    let low = 0;
    let high = this.starts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle]! < index) low = middle + 1;
      else high = middle;
    }
    return this.starts[low] ?? Infinity;
  }

  /** `end` is the index after the step's last descendant. A step `before` a selected step may be needed as set-up. */
  roleOf(index: number, end: number): 'play' | 'enter' | 'before' | 'after' {
    const next = this.next(index);
    if (this.reached || next === index) return 'play';
    return next < end ? 'enter' : next === Infinity ? 'after' : 'before';
  }
}
