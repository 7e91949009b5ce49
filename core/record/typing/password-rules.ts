/**
 * The rules that decide whether a key run is secret. password-detector.ts gathers the evidence. Programs report focus
 * late, and a browser may not report it at all during fast typing. So in a window that has a password field, text is
 * secret unless it is proved to have gone to another field.
 */
import type { ElementNode } from '../../model/elements/node';

/** How long after a run of keys its program may take to report where they went. A browser needs most of it. */
export const EVIDENCE_MS = { plain: 400, withPassword: 1200 };
/** If nothing could have moved the focus for this long before typing began, the last focus report is up to date. */
const SETTLED_MS = 600;

export interface Decision {
  secret: boolean;
  /** The field that received the text, if it is known. */
  field?: ElementNode;
}

export const isPassword = (element?: ElementNode): boolean => element?.role === 'password';

/** What the program has reported about inserted text. */
export interface InsertEvidence {
  /** A password field that received text, while nothing could have moved the focus since the run began. */
  passwordField?: ElementNode;
  /** An ordinary field that received the run's text. */
  ordinaryField?: ElementNode;
  hasSnapshot: boolean;
  /** Whether the window has had a password field, or an event has come from one. */
  hasSeenPassword: boolean;
  /** How long ago the run ended. */
  waitedMs: number;
}

/** `wait` means that more reports may come. `undecided` means that none will, and that the focus must decide. */
export function decideByInserts(evidence: InsertEvidence): Decision | 'wait' | 'undecided' {
  if (evidence.passwordField) return { secret: true, field: evidence.passwordField };
  if (evidence.ordinaryField) return { secret: false, field: evidence.ordinaryField };
  const mayBeSecret = !evidence.hasSnapshot || evidence.hasSeenPassword;
  if (evidence.waitedMs <= (mayBeSecret ? EVIDENCE_MS.withPassword : EVIDENCE_MS.plain)) return 'wait';
  return mayBeSecret ? 'undecided' : { secret: false };
}

/**
 * Whether an insert of only the run's first letters shows where all of it went. A browser reports the first key at
 * once, but never the rest if its dialog closes before the next report. That insert can be attributed to this run only
 * if no other run came just before.
 */
export function trustsPartialInsert(evidence: {
  hasSnapshot: boolean;
  touchedPassword: boolean;
  msSinceOtherTyping: number;
}): boolean {
  return evidence.hasSnapshot && !evidence.touchedPassword && evidence.msSinceOtherTyping > EVIDENCE_MS.withPassword;
}

/** What is known about the keyboard focus. */
export interface FocusEvidence {
  focus?: ElementNode;
  /** Whether nothing could have moved the focus since the run began. */
  undisturbed: boolean;
  /** For how long before the run nothing could have moved the focus. */
  quietMs: number;
  hasSnapshot: boolean;
  /** Whether a password field has sent an event since the run began. */
  touchedPassword: boolean;
}

export function decideByFocus({ focus, undisturbed, quietMs, hasSnapshot, touchedPassword }: FocusEvidence): Decision {
  const isFocusReliable = focus !== undefined && (undisturbed || quietMs > SETTLED_MS);
  if (isFocusReliable && isPassword(focus)) return { secret: true, field: focus };
  return { secret: !isFocusReliable || !hasSnapshot || touchedPassword };
}
