import type { KeyDownEvent } from '../../ports/hook';
import type { InputMethodReport, KeyReport } from '../../ports/input-method';

/** The estimated time of a key press may be late by this much. */
const CLOCK_SLACK_MS = 30;
/** The hotkey that switches input methods takes effect on release, which may be this long after the press. */
const SWITCH_MS = 3000;

/** A report from the input method, and the time at which it was received. */
export type TimedReport = InputMethodReport & { time: number };

export interface Press extends Pick<KeyDownEvent, 'code' | 'key' | 'modifiers'> {
  happened: number;
}

/** How the input method handled a key press. */
export interface KeyHandling {
  /** The number of reports before this key's report, or before the next key's report if this key has none. */
  earlier: number;
  /** Absent if the input method was not offered the key. */
  report?: KeyReport;
  consumed: boolean;
  /** False if reports that are still to come could change the answer. */
  certain: boolean;
}

/** Meta+Space or Ctrl+Space, which the desktop may have taken to switch input methods. */
export function maySwitch({ key, modifiers }: Press): boolean {
  return key === 'Space' && modifiers.some((held) => held === 'Ctrl' || held === 'Alt' || held === 'Meta');
}

function isAbout(report: TimedReport, press: Press): boolean {
  if (report.kind !== 'key' || report.code !== press.code || report.time < press.happened - CLOCK_SLACK_MS)
    return false;
  return press.key !== 'Space' || report.shortcut === maySwitch(press);
}

/** The number of reports before the first key report that was received at or after `happened`. */
export function reportsBefore(happened: number, reports: readonly TimedReport[]): number {
  const next = reports.findIndex(({ kind, time }) => kind === 'key' && time >= happened);
  return next < 0 ? reports.length : next;
}

/**
 * Matches a press with the input method's reports. Both are in typing order, but each has gaps: a program passes keys
 * to the input method only while a text field has the focus, and the recorder omits keys during a pause. `later` holds
 * the presses after this one, and `lastSwitch` is when the input method was last switched.
 */
export function handlingOf(
  press: Press,
  later: readonly Press[],
  reports: readonly TimedReport[],
  lastSwitch = -Infinity,
): KeyHandling {
  const first = reports.findIndex((report) => isAbout(report, press) || later.some((next) => isAbout(report, next)));
  const report = reports[first];
  if (report?.kind === 'key' && isAbout(report, press))
    return { earlier: first, report, consumed: report.consumed, certain: true };

  const before = reportsBefore(press.happened, reports);
  const earlier = first < 0 ? before : Math.min(first, before);
  const switches = [
    lastSwitch,
    ...reports.slice(0, earlier).flatMap(({ kind, time }) => (kind === 'switch' ? time : [])),
  ];
  const consumed =
    maySwitch(press) && switches.some((time) => time >= press.happened && time < press.happened + SWITCH_MS);
  return { earlier, consumed, certain: consumed || first >= 0 };
}
