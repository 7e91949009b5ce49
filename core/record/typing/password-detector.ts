import { now, sleep } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { Progress } from '../../base/progress';
import type { ElementNode } from '../../model/elements/node';
import { flatten, pathTo } from '../../model/elements/tree';
import type { WindowInfo } from '../../model/window';
import type { AccessibilityEvent, AccessibilitySubscription } from '../../ports/accessibility';
import type { Desktop } from '../../ports/desktop';
import type { ElementLocator, PageAndDialog } from '../events';
import { CALL, type TreeSnapshot, type SnapshotCache } from '../inspect/snapshot-cache';
import type { Composed } from './composed-text';
import { claim, claimComposed, claimPrefix, type FieldEvent } from './field-events';
import {
  EVIDENCE_MS,
  decideByFocus,
  decideByInserts,
  isPassword,
  trustsPartialInsert,
  type Decision,
} from './password-rules';

const POLL_MS = 20;
/** The estimated time of a key press may be late by this much. */
const CLOCK_SLACK_MS = 30;
const KEPT_EVENTS = 5000;

/** Keys that were typed into one window, with nothing between them that could move the focus. */
export interface KeyRun {
  /** Absent until the window is known. */
  window?: WindowInfo;
  /** The window's snapshot at the first key, if an up-to-date one existed. */
  before?: TreeSnapshot;
  text: string;
  /** Whether the desktop has said of any of the keys that it went to a password field. */
  concealed?: boolean;
  started: number;
  ended: number;
  /** The time of the last event before this run that could have moved the focus. */
  quietSince: number;
  /** When the previous key run ended. */
  typedBefore: number;
  /** True while nothing that could move the focus has happened since the run began. */
  undisturbed: () => boolean;
}

export interface Classification {
  secret: boolean;
  window?: WindowInfo;
  field?: ElementNode;
  aim?: ElementLocator;
  scene?: PageAndDialog;
}

/** Gathers accessibility events, to find which field received a key run and whether its text is secret. */
export class PasswordDetector {
  private fieldEvents: FieldEvent[] = [];
  /** A field that was a password field stays one, also while "show password" is ticked. */
  private readonly passwords = new Set<string>();

  constructor(
    private readonly desktop: Desktop,
    private readonly composedIn?: (keyRun: KeyRun) => Composed | undefined,
  ) {}

  addEvent({ kind, detail, pid, element, text = '' }: AccessibilityEvent): void {
    if (kind !== 'focus' && !(kind === 'text' && detail === 'insert')) return;
    if (this.fieldEvents.length > KEPT_EVENTS) this.fieldEvents = this.fieldEvents.slice(-KEPT_EVENTS / 2);
    this.fieldEvents.push({
      kind: kind === 'focus' ? 'focus' : 'insert',
      time: now(),
      pid,
      element: this.classify(element),
      text,
    });
  }

  /** Classifies a key run. Runs must be classified in order, one at a time. */
  async classifyRun(
    keyRun: KeyRun,
    cache: SnapshotCache,
    subscription: AccessibilitySubscription,
  ): Promise<Classification> {
    const { windows, lost } = this.desktop;
    if (!cache.latest) await cache.fresh();
    const hasSentEvents = this.fieldEvents.some(({ pid }) => pid !== undefined && pid === cache.window.pid);
    if (!cache.accessible && !hasSentEvents) return { secret: false };
    await windows.waitForInputIdle(cache.window.id, new Progress(CALL.timeout, lost)).catch(ignoreError('record'));
    const snapshot = await cache.current();
    if (snapshot) await subscription.flush(snapshot.tree.ref, CALL).catch(ignoreError('record'));
    for (const node of snapshot ? flatten(snapshot.tree) : []) this.classify(node);

    const { secret, field } = await this.decide(keyRun, cache, snapshot !== undefined);
    const tree = cache.latest?.tree;
    const fieldInTree = tree && field && pathTo(tree, field.ref).at(-1);
    return { secret, field: fieldInTree ?? field };
  }

  /** Tries each kind of evidence in turn: the inserted text, its first letters, and then the focus. */
  private async decide(keyRun: KeyRun, cache: SnapshotCache, hasSnapshot: boolean): Promise<Decision> {
    const { started, ended, quietSince } = keyRun;
    for (; ; await sleep(POLL_MS)) {
      const decision = decideByInserts({
        ...this.findReceivingField(keyRun),
        hasSnapshot,
        hasSeenPassword: cache.hadPassword || this.passwordTouchedSince(quietSince) !== undefined,
        waitedMs: now() - ended,
      });
      if (decision === 'undecided') break;
      if (decision !== 'wait') return decision;
    }

    const touchedPassword = (): boolean => this.passwordTouchedSince(started) !== undefined;
    const msSinceOtherTyping = started - keyRun.typedBefore;
    if (trustsPartialInsert({ hasSnapshot, touchedPassword: touchedPassword(), msSinceOtherTyping })) {
      const field = claimPrefix(this.eventsSince(started), keyRun.text);
      if (field) return { secret: false, field };
    }

    const undisturbed = keyRun.undisturbed();
    const focus = undisturbed
      ? this.classify(await this.desktop.accessibility.focused(CALL).catch(ignoreError('record')))
      : this.fieldEvents.findLast(({ kind, time }) => kind === 'focus' && time < started)?.element;
    const quietMs = started - quietSince;
    const { secret, field } = decideByFocus({
      focus,
      undisturbed,
      quietMs,
      hasSnapshot,
      touchedPassword: touchedPassword(),
    });
    return { secret, field: secret ? (field ?? this.claimPassword(keyRun)) : undefined };
  }

  /** The field that has reported the run's text, if one has. The inserts of an ordinary field are consumed. */
  private findReceivingField(keyRun: KeyRun): { passwordField?: ElementNode; ordinaryField?: ElementNode } {
    const inserts = this.eventsSince(keyRun.started).filter(({ kind }) => kind === 'insert');
    const passwordField = inserts.find(({ element }) => isPassword(element))?.element;
    if (passwordField && keyRun.undisturbed()) return { passwordField };
    const composed = this.composedIn?.(keyRun);
    const ordinaryField =
      claim(inserts, keyRun.text) ?? (composed && claimComposed(this.eventsSince(composed.began), composed.text));
    return { ordinaryField };
  }

  private eventsSince(since: number): FieldEvent[] {
    return this.fieldEvents.filter(({ time }) => time >= since - CLOCK_SLACK_MS);
  }

  private passwordTouchedSince(since: number): ElementNode | undefined {
    return this.eventsSince(since).find(({ element }) => isPassword(element))?.element;
  }

  /** When a field was first reported to have the focus, from `since` on. */
  firstFocusOf({ ref }: ElementNode, since: number): number | undefined {
    const isOwn = ({ kind, element, time }: FieldEvent): boolean =>
      kind === 'focus' && element?.ref === ref && time >= since - CLOCK_SLACK_MS;
    return this.fieldEvents.find(isOwn)?.time;
  }

  /** Classifies a key run whose window never became known. */
  async classifyRunWithoutWindow({ quietSince, ended }: KeyRun): Promise<Classification> {
    await sleep(Math.max(0, ended + EVIDENCE_MS.plain - now()));
    const field = this.passwordTouchedSince(quietSince);
    return { secret: field !== undefined, field };
  }

  /** The first password field that received text after the run began, and that is not matched to an earlier run. */
  private claimPassword({ started }: KeyRun): ElementNode | undefined {
    const own = (fieldEvent: FieldEvent): boolean =>
      fieldEvent.kind === 'insert' && fieldEvent.time >= started - CLOCK_SLACK_MS && isPassword(fieldEvent.element);
    const field = this.fieldEvents.find(own)?.element;
    for (const fieldEvent of this.fieldEvents)
      if (own(fieldEvent) && fieldEvent.element?.ref === field?.ref) fieldEvent.kind = 'focus';
    return field;
  }

  private classify(element: ElementNode | undefined): ElementNode | undefined {
    if (element?.role === 'password') this.passwords.add(element.ref);
    return element && this.passwords.has(element.ref) ? { ...element, role: 'password' } : element;
  }
}
