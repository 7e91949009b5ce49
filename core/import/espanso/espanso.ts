// Reads a match file of espanso. Each trigger becomes a macro with a hotstring.

import { plural, quote } from '../../base/text/format';
import { MAX_SPELLINGS_ON_GNOME, spellingsOf } from '../../macro/hotstring';
import { findClashes } from '../../macro/hotstring-clash';
import type { Macro } from '../../macro/schema';
import type { ReadBeside } from '../autohotkey/includes';
import { Findings, type Reading } from '../problem';
import { checkScriptLength } from '../script/budget';
import type { Builtin, Language } from '../script/language';
import { lowerScript } from '../script/lower';
import { call, literal, type Entry } from '../script/syntax';
import { knownNumber } from '../script/values';
import { enter } from './enter';
import { EXTENSIONS } from './extensions';
import { readMatchFile } from './matches';
import { oneLine } from './questions';
import { Remarks } from './remarks';
import { CURSOR_HINT } from './text';
import { expansionsOf, type Expansion } from './triggers';

function nameOf({ hotstring, matches }: Expansion): string {
  const { label, body } = matches[0]!;
  const title = matches.length === 1 ? oneLine(label ?? '') : '';
  if (hotstring === undefined) return title || oneLine(body) || 'Snippet';
  return title ? `${title} (${hotstring})` : hotstring.trim() || 'Spaces';
}

function entryOf(expansion: Expansion, index: number): Entry {
  const { hotstring, hotstringOptions, matches } = expansion;
  const { source } = matches[0]!;
  return {
    source,
    head: { name: nameOf(expansion), ...(hotstring && { hotstring }), ...(hotstringOptions && { hotstringOptions }) },
    body: [{ kind: 'evaluate', source, expression: call('enter', literal(index)) }],
  };
}

/** A cursor hint may come from a variable or another match, so only the finished steps show whether there is one. */
function withCaretMark(macro: Macro): Macro {
  if (!JSON.stringify(macro.steps).includes(CURSOR_HINT)) return macro;
  return { ...macro, hotstringOptions: { ...macro.hotstringOptions, caretMark: CURSOR_HINT } };
}

function remarkOnClashes(expansions: readonly Expansion[], remarks: Remarks): void {
  const texts = {
    earlier:
      'A shorter trigger expands before this one is typed to its end, as in espanso. Pianola turns this one off.',
    same: 'The same keys complete another trigger. Pianola turns such a hotstring off until you change one of them.',
  };
  const clashes = [...findClashes(expansions)];
  for (const [own, { kind, rival }] of clashes) {
    const which = clashes.length <= 5 ? ` The other is ${quote(rival.hotstring!)}.` : '';
    remarks.add(own.matches[0]!.source.line, texts[kind] + which);
  }
}

export function readEspanso(text: string, { readBeside }: { readBeside?: ReadBeside } = {}): Reading {
  checkScriptLength(text);
  const findings = new Findings();
  const remarks = new Remarks();
  const file = readMatchFile(text, findings, remarks, readBeside);
  const expansions = expansionsOf(file.matches, findings, remarks);
  const builtin: Builtin = ([index], lowering) =>
    enter(expansions[knownNumber(index)]!, { file, extensions: EXTENSIONS, lowering, remarks });
  const language: Language = { builtin: () => builtin, truth: Boolean, unset: () => null };
  const lowered = lowerScript({ main: [], entries: expansions.map(entryOf) }, language);
  const made = new Set(lowered.macros.map(({ hotstring }) => hotstring));
  remarkOnClashes(
    expansions.filter(({ hotstring }) => made.has(hotstring)),
    remarks,
  );

  const notes = [...remarks.notes(), ...lowered.notes];
  const spellings = lowered.macros.reduce((sum, macro) => sum + spellingsOf(macro).size, 0);
  if (spellings > MAX_SPELLINGS_ON_GNOME) {
    const limit = plural(MAX_SPELLINGS_ON_GNOME, 'spelling');
    notes.push(`The triggers have ${plural(spellings, 'spelling')}. On GNOME with Wayland, none works above ${limit}.`);
  }
  const problems = [...findings.reading([]).problems, ...lowered.problems].sort((a, b) => a.line - b.line);
  return { macros: lowered.macros.map(withCaretMark), problems, notes };
}
