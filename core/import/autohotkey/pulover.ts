// A project of Pulover's Macro Creator is a table of AutoHotkey v1 commands. This writes its rows as a script's lines.

import { InputError } from '../../base/errors';
import { call } from '../script/syntax';
import type { Line } from './lines';
import { readProgram, type Program } from './program';
import { linesOf } from './pulover-rows';
import { evaluate, labelName } from './tree';

interface Tab {
  line: number;
  /** The version of the program, which is empty before 5. */
  version: string;
  fields: string[];
  context?: string[];
  body: Line[];
}

export const isPuloverProject = (text: string): boolean => /^\s*\[PMC (Code|Globals)\b/.test(text);

function tabsOf(text: string): Tab[] {
  const tabs: Tab[] = [];
  const untils: string[] = [];
  let everywhere: string[] = [];
  for (const [i, raw] of text.split('\n').entries()) {
    const line = i + 1;
    const tab = tabs.at(-1);
    const bar = tab?.version === '' ? '¢' : '\x03';
    const [first = '', ...fields] = raw.split('|').map((field) => field.replaceAll(bar, '|'));
    const version = /^\[PMC Code(?: v)?(.*)\]$/.exec(first)?.[1];
    if (version !== undefined) tabs.push({ line, version, fields, context: everywhere, body: [] });
    else if (first === '[PMC Globals]') everywhere = fields;
    else if (tab && first.startsWith('Context=')) {
      if (!/^Context=(None)?$/.test(first)) tab.context = [first.slice('Context='.length), ...fields];
      else if (fields[1]) tab.context = fields.slice(1);
    } else if (tab && /^[1-9]\d*$/.test(first)) {
      const [action = '', details = '', times = '', delay = '', type = '', target = '', window = ''] = fields;
      const row = { action, details, times, delay, type: type.replaceAll(' ', '_'), target, window };
      for (const each of linesOf(row, tab.version, untils)) tab.body.push({ line, text: each.trim() });
      // The number of a row that is switched off starts with 0.
    } else if (!/^(0\d+$|Groups=|\s*$)/.test(first))
      throw new InputError(`line ${line} is no row of a Pulover's Macro Creator project`);
  }
  return tabs;
}

function settingsOf({ fields }: Tab): string[] {
  const [origin, titleMatch = '2', , , , sendMode = 'Input', keyDelay = '-1', mouseDelay = '-1'] = (
    fields[3] || 'Window'
  ).split(',');
  return [
    `CoordMode, Mouse, ${origin}`,
    `SetTitleMatchMode, ${titleMatch}`,
    `SendMode, ${sendMode}`,
    `SetKeyDelay, ${keyDelay}`,
    `SetMouseDelay, ${mouseDelay}`,
    'SetWinDelay, 0',
  ];
}

export function readPuloverProject(text: string): Program {
  const tabs = tabsOf(text);
  const lines: Line[] = [];
  const add = (line: number, ...texts: string[]): void =>
    void lines.push(...texts.map((each) => ({ line, text: each })));
  const last = tabs.at(-1);
  if (last) add(last.line, ...settingsOf(last), 'Return');
  const unbound: Program['hotkeys'] = [];
  for (const [i, { line, fields, context = [], body }] of tabs.entries()) {
    const [hotkey = '', , times = '', , onFinish = '', given] = fields;
    const name = (given || `Macro${i + 1}`).replace(/[\s,`:()]/g, '_');
    const [condition = '', window = ''] = context;
    const source = { line, text: name };
    add(line, /^(None)?$/.test(condition) ? '#If' : `#If${condition.replace(/^#If/, '')} ${window}`);
    if (hotkey !== '' && body.length > 0) lines.push({ line, text: `${hotkey}::`, comment: name });
    else
      unbound.push({
        trigger: { source, written: name, isReplacement: false, isUnbound: true },
        body: [evaluate(source, call(labelName(name)))],
      });
    const isRepeated = times !== '' && times !== '1';
    add(line, `${name}:`, ...(isRepeated ? [times === '0' ? 'Loop' : `Loop, ${times}`, '{'] : []));
    for (const each of body) lines.push(each);
    add(line, ...(isRepeated ? ['}'] : []), ...(Number(onFinish) > 2 ? ['Shutdown'] : []), 'Return');
  }
  const program = readProgram(lines, 1);
  // The program gives each macro the user's global variables, which are kept in another file.
  return {
    ...program,
    hasHiddenVariables: true,
    hotkeys: [...program.hotkeys, ...unbound].sort((a, b) => a.trigger.source.line - b.trigger.source.line),
  };
}
