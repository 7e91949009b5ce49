import { plural } from '../../base/text/format';
import type { KeyPlan } from './key-plan';

/**
 * What is known about the keys that were sent. With `exact`, all of them arrived. With `mixed`, all arrived, but mixed
 * with the user's own keys. With `untraced`, the last burst may have gone to another window. With `unconfirmed`, the
 * program may not have handled the last burst in the intended place.
 */
export type Certainty = 'exact' | 'mixed' | 'untraced' | 'unconfirmed';

/** Counts one step's keys, so that an error can say how many had arrived before the interruption. */
export class KeyCounter {
  sent = 0;
  /** The number of keys sent since the focus was last seen in the right window. */
  untraced = 0;
  /** The number of keys that the program is not yet known to have handled. */
  private unconfirmed = 0;
  private planStart = 0;
  private plan?: KeyPlan;

  get sentOfPlan(): number {
    return this.sent - this.planStart;
  }

  get isWithinText(): boolean {
    return this.plan?.isText === true && this.sentOfPlan > 0;
  }

  begin(plan: KeyPlan): void {
    this.plan = plan;
    this.planStart = this.sent;
  }

  add(): void {
    this.sent++;
    this.untraced++;
    this.unconfirmed++;
  }

  trace(): void {
    this.untraced = 0;
  }

  confirm(): void {
    this.untraced = this.unconfirmed = 0;
  }

  /** Such as "12 of 28 characters". The length of a secret is left out. */
  describe(count = this.sent): string {
    const { plan, planStart } = this;
    const unit = plan?.isText && planStart === 0 ? 'character' : 'key';
    return !plan || plan.isSecret || planStart > 0
      ? plural(count, unit)
      : `${count.toLocaleString('en')} of ${plural(plan.length, unit)}`;
  }

  describeDelivery(certainty: Certainty, window: string | undefined): string {
    if (this.sent === 0) return 'this step had typed nothing';
    const doubtful = certainty === 'untraced' ? this.untraced : certainty === 'unconfirmed' ? this.unconfirmed : 0;
    const arrived = `${this.describe(this.sent - doubtful)} had arrived${window ? ` in ${window}` : ''}`;
    if (certainty === 'mixed') return `${arrived}, and the text may have been changed`;
    return doubtful > 0 ? `${arrived}, and ${doubtful} more may have been lost or gone elsewhere` : arrived;
  }
}
