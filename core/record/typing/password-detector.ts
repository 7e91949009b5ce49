import { now, sleep } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { Progress } from '../../base/progress';
import type { ElementNode } from '../../model/elements/node';
import { flatten, pathTo } from '../../model/elements/tree';
import type { WindowInfo } from '../../model/window';
import type { AccessibilityEvent, AccessibilitySubscription } from '../../ports/accessibility';
import type { Desktop } from '../../ports/desktop';
import type { ElementAim, Scene } from '../events';
import { CALL, type TreeSnapshot, type SnapshotCache } from '../inspect/snapshot-cache';
import type { Composed } from './composed-text';

/** How long after a run of keys its program may take to report where they went. A browser needs most of it. */
const EVIDENCE_MS = { plain: 400, withPassword: 1200 };
const POLL_MS = 20;
/** If nothing could have moved the focus for this long before typing began, the last focus report is up to date. */
const SETTLED_MS = 600;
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
  aim?: ElementAim;
  scene?: Scene;
}

interface FieldEvent {
  kind: 'focus' | 'insert';
  time: number;
  pid?: number;
  element?: ElementNode;
  /** The part of the inserted text that has not been matched to an earlier key run. */
  text: string;
}

const isPassword = (element?: ElementNode): boolean => element?.role === 'password';

/**
 * Decides from accessibility events which field received a key run, and whether the text is secret. Programs report
 * focus late, and a browser may not report it at all during fast typing. So in a window that has a password field, text
 * is secret unless it is proved to have gone to another field.
 */
export class PasswordDetector {
  private fieldEvents: FieldEvent[] = [];
  /** A field that was a password field stays one, also while "show password" is ticked. */
  private readonly passwords = new Set<string>();

  constructor(
    private readonly desktop: Desktop,
    private readonly composedIn?: (keyRun: KeyRun) => Composed | undefined,
  ) {}

  see({ kind, detail, pid, element, text = '' }: AccessibilityEvent): void {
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
  async judge(keyRun: KeyRun, cache: SnapshotCache, subscription: AccessibilitySubscription): Promise<Classification> {
    const { windows, accessibility, lost } = this.desktop;
    const ignoreErrors = <T>(work: Promise<T> | undefined): Promise<T | undefined> =>
      Promise.resolve(work).catch(ignoreError('record'));
    if (!cache.latest) await cache.fresh();
    const hasSentEvents = this.fieldEvents.some(({ pid }) => pid !== undefined && pid === cache.window.pid);
    if (!cache.accessible && !hasSentEvents) return { secret: false };
    await ignoreErrors(windows.waitForInputIdle(cache.window.id, new Progress(CALL.timeout, lost)));
    const snapshot = await cache.current();
    if (snapshot) await ignoreErrors(subscription.flush(snapshot.tree.ref, CALL));
    for (const node of snapshot ? flatten(snapshot.tree) : []) this.classify(node);

    const since = (time: number): FieldEvent[] =>
      this.fieldEvents.filter((fieldEvent) => fieldEvent.time >= time - CLOCK_SLACK_MS);
    const touchedPassword = (time: number): ElementNode | undefined =>
      since(time).find(({ element }) => isPassword(element))?.element;
    const risky = (): boolean => !snapshot || cache.hadPassword || touchedPassword(keyRun.quietSince) !== undefined;
    const { undisturbed } = keyRun;
    const classification = (secret: boolean, field?: ElementNode): Classification => {
      const tree = cache.latest?.tree;
      const node = tree && field && pathTo(tree, field.ref).at(-1);
      return { secret, field: node ?? field };
    };

    for (; ; await sleep(POLL_MS)) {
      const inserts = since(keyRun.started).filter(({ kind }) => kind === 'insert');
      const hidden = inserts.find(({ element }) => isPassword(element))?.element;
      if (hidden && undisturbed()) return classification(true, hidden);
      const composed = this.composedIn?.(keyRun);
      const field = claim(inserts, keyRun.text) ?? (composed && claimComposed(since(composed.began), composed.text));
      if (field) return classification(false, field);
      if (now() - keyRun.ended > (risky() ? EVIDENCE_MS.withPassword : EVIDENCE_MS.plain)) break;
    }
    if (!risky()) return { secret: false };

    const touched = touchedPassword(keyRun.started);
    // A browser reports the first key at once, but never the rest if its dialog closes before the next report. That
    // partial insert can be attributed to this run only if no other run came just before.
    const alone = keyRun.started - keyRun.typedBefore > EVIDENCE_MS.withPassword;
    const begun = snapshot && alone && !touched ? claimPrefix(since(keyRun.started), keyRun.text) : undefined;
    if (begun) return classification(false, begun);

    const settled = undisturbed() || keyRun.started - keyRun.quietSince > SETTLED_MS;
    const focus = undisturbed()
      ? this.classify(await ignoreErrors(accessibility.focused(CALL)))
      : this.fieldEvents.findLast(({ kind, time }) => kind === 'focus' && time < keyRun.started)?.element;
    if (snapshot && settled && focus && !isPassword(focus) && !touchedPassword(keyRun.started))
      return { secret: false };
    return classification(true, settled && isPassword(focus) ? focus : this.claimPassword(keyRun));
  }

  /** When a field was first reported to have the focus, from `since` on. */
  firstFocusOf({ ref }: ElementNode, since: number): number | undefined {
    const isOwn = ({ kind, element, time }: FieldEvent): boolean =>
      kind === 'focus' && element?.ref === ref && time >= since - CLOCK_SLACK_MS;
    return this.fieldEvents.find(isOwn)?.time;
  }

  /** Classifies a key run whose window never became known. */
  async judgeWithoutWindow({ quietSince, ended }: KeyRun): Promise<Classification> {
    await sleep(Math.max(0, ended + EVIDENCE_MS.plain - now()));
    const field = this.fieldEvents.find(
      ({ time, element }) => time >= quietSince - CLOCK_SLACK_MS && isPassword(element),
    )?.element;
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

/** Finds the ordinary field into which `text` was inserted. The insert is consumed, so it cannot match a second run. */
function claim(inserts: FieldEvent[], text: string): ElementNode | undefined {
  const fields = inserts.flatMap(({ element }) =>
    element && !isPassword(element) && takesText(element) ? [element] : [],
  );
  for (const field of new Map(fields.map((each) => [each.ref, each])).values()) {
    const own = inserts.filter(({ element }) => element?.ref === field.ref);
    const found = own
      .map((fieldEvent) => fieldEvent.text)
      .join('')
      .indexOf(text);
    if (found < 0) continue;
    let used = found + text.length;
    for (const fieldEvent of own) {
      const { length } = fieldEvent.text;
      fieldEvent.text = fieldEvent.text.slice(used);
      used = Math.max(0, used - length);
    }
    return field;
  }
  return undefined;
}

/**
 * Finds the ordinary field that received an input method's text. A browser reports that text in pieces as the preedit
 * text changes, so each character is matched separately. The letters of the preedit text are consumed, so that they
 * cannot match a password that is typed next.
 */
function claimComposed(fieldEvents: FieldEvent[], text: string): ElementNode | undefined {
  const characters = [...text];
  const inserts = fieldEvents.filter(
    ({ kind, element }) => kind === 'insert' && element && !isPassword(element) && takesText(element),
  );
  const got = (field: ElementNode | undefined, character: string): boolean =>
    inserts.some((fieldEvent) => fieldEvent.element?.ref === field?.ref && fieldEvent.text.includes(character));
  const holder = inserts.find(({ element }) => characters.every((character) => got(element, character)))?.element;
  if (!holder) return undefined;
  const own = inserts.filter(({ element }) => element?.ref === holder.ref);
  const last = Math.max(
    ...characters.map((character) => own.findIndex((fieldEvent) => fieldEvent.text.includes(character))),
  );
  for (const fieldEvent of own.slice(0, last + 1))
    fieldEvent.text = fieldEvent.text.replace(/\p{ASCII}/gu, (letter) => (text.includes(letter) ? letter : ''));
  return holder;
}

/**
 * Returns the ordinary field of the first insert, if its inserts are a prefix of `text`. Those inserts are consumed.
 */
function claimPrefix(fieldEvents: FieldEvent[], text: string): ElementNode | undefined {
  const inserts = fieldEvents.filter(({ kind }) => kind === 'insert');
  const field = inserts[0]?.element;
  if (!field || isPassword(field) || !takesText(field)) return undefined;
  const own = inserts.filter(({ element }) => element?.ref === field.ref);
  const inserted = own.map((fieldEvent) => fieldEvent.text).join('');
  if (!inserted || !text.startsWith(inserted)) return undefined;
  for (const fieldEvent of own) fieldEvent.text = '';
  return field;
}

function takesText({ role, states }: ElementNode): boolean {
  return role === 'textbox' || role === 'spinbutton' || (role !== 'terminal' && states.includes('editable'));
}
