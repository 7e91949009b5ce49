// Combines matches for windows, where a single match can express the result.

import { escapeRegex, regexOf } from '../../base/text/match';
import type { WindowMatch } from '../../macro/target';

const FIELDS = ['title', 'class', 'process'] as const;
type Field = (typeof FIELDS)[number];

function patternOf(window: WindowMatch, field: Field): { source: string; flags: string } {
  const text = window[field]!;
  return regexOf(text) ?? { source: `^${escapeRegex(text)}$`, flags: field === 'process' ? 'i' : '' };
}

/** Joins the patterns of one field, unless their flags differ or they refer to groups by number. */
function joined(windows: WindowMatch[], field: Field, join: (sources: string[]) => string): string | undefined {
  const patterns = windows.map((each) => patternOf(each, field));
  const { flags } = patterns[0]!;
  const isAlike = patterns.every((each) => each.flags === flags && !/\\\d/.test(each.source));
  return isAlike ? `/${join(patterns.map(({ source }) => source))}/${flags}` : undefined;
}

/** One match for several windows, if they differ only in their titles, their classes or their programs. */
export function anyOf(windows: WindowMatch[]): WindowMatch | undefined {
  if (windows.length === 1) return windows[0];
  const rest = (window: WindowMatch, field: Field): string => JSON.stringify({ ...window, [field]: undefined });
  const field = FIELDS.find((name) =>
    windows.every((each) => each[name] !== undefined && rest(each, name) === rest(windows[0]!, name)),
  );
  const pattern = field && joined(windows, field, (sources) => sources.join('|'));
  return field && pattern ? { ...windows[0], [field]: pattern } : undefined;
}

/** A match for the windows that fit all of these. */
export function allOf(windows: WindowMatch[]): WindowMatch | undefined {
  const all = windows.reduce((sum, each) => ({ ...sum, ...each }));
  if (all.saved !== undefined) return undefined;
  for (const field of FIELDS) {
    const testing = windows.filter((each) => each[field] !== undefined);
    if (testing.length < 2) continue;
    all[field] = joined(testing, field, (sources) => `^${sources.map((source) => `(?=.*(?:${source}))`).join('')}`);
    if (all[field] === undefined) return undefined;
  }
  return all;
}

/** Whether a match comes from `otherThan` alone. */
export const isOtherThan = (window: WindowMatch): boolean =>
  FIELDS.every((field) => window[field] === undefined || /^\/\^(\(\?=\.\*\(\?:\^)?\(\?!/.test(window[field]));

/** A match for every other window, if this one tests only the title, the class or the program. */
export function otherThan(window: WindowMatch): WindowMatch | undefined {
  const field = FIELDS.find((name) => String(Object.keys(window)) === name);
  if (!field) return undefined;
  const { source, flags } = patternOf(window, field);
  return { [field]: `/^(?!.*(?:${source}))/${flags}` };
}
