// Reads AutoHotkey v1 and v2 scripts. docs/guides/import-autohotkey.md says what is imported.

import { quote } from '../../base/text/format';
import { DEFAULT_LOCALE } from '../../formula/notation/locale';
import type { Macro } from '../../macro/schema';
import { enabledSteps } from '../../macro/walk';
import type { Reading } from '../problem';
import { Budget, checkScriptLength } from '../script/budget';
import type { Builtin, Language } from '../script/language';
import { lowerScript } from '../script/lower';
import { call, type Entry, type ScriptFunction, type Source } from '../script/syntax';
import { contentFields, unknown, type Value } from '../script/values';
import { BACKGROUND, splitAtLastLoop } from './background';
import { builtinOf } from './builtins';
import { applyChanges } from './changes';
import { functionValue, isTimerBuiltin } from './control';
import { MESSAGE_VARIABLE } from './dialogs';
import { acts } from './effects';
import { factsOf } from './facts';
import { withHotkeyCommands } from './hotkey-command';
import { withIncludes, type ReadBeside } from './includes';
import { logicalLines, type Version } from './lines';
import { notesOnMacros } from './macro-notes';
import { withPrecedenceChecked } from './precedence';
import { readProgram, type Program } from './program';
import { isPuloverProject, readPuloverProject } from './pulover';
import { defaultSettings } from './settings';
import { START, lowerStart } from './start';
import { HotkeyThread } from './threads';
import { checkOverlap } from './timers';
import { evaluate, functionName } from './tree';
import { hotkeysOpenToSend, withSidesChecked } from './triggers';
import { changesBy, isLocal, switchesOf, usageOf, type Usage } from './usage';
import { truthOf } from './values';
import { detectVersion } from './version';

const VERSION_NOTE =
  'The script fits both versions of AutoHotkey, and was read as v1. If it is for v2, put "#Requires AutoHotkey v2" at its top.';
const SHARED_SWITCH_NOTE =
  'Several hotkeys were switched on and off by one variable. Now each starts and stops only its own macro.';
const ENVIRONMENT =
  /^(comspec|programfiles|userprofile|username|(local)?appdata|te?mp|windir|systemroot|homepath|path|\d+)$/;

interface Options {
  fileName?: string;
  locale?: string;
  readBeside?: ReadBeside;
}

function unsetValue(name: string, { version, functions, hasHiddenVariables }: Program): Value {
  if (/^:(held|timer|idle timer):/.test(name)) return false;
  const defined = functions.get(name);
  if (defined) return defined;
  const plain = name.slice(name.lastIndexOf(':') + 1);
  if (version === 2 && functions.has(functionName(plain))) return functionValue(plain);
  if (isTimerBuiltin(functionName(plain), version)) return functionValue(plain);
  if (version === 1 && plain === 'comspec') return 'cmd.exe';
  const isEmpty = version === 1 && !hasHiddenVariables && !name.startsWith(':') && !/^(a_|errorlevel$)/.test(plain);
  return isEmpty && !ENVIRONMENT.test(plain) ? '' : unknown(`the value of ${quote(plain)} is not known`);
}

/** A function is among the variables only while it is called, because each branch of a script copies them all. */
function calling(name: string, defined: ScriptFunction | undefined): Builtin | undefined {
  return (
    defined &&
    ((args, lowering) => {
      lowering.state.set(name, defined);
      const result = lowering.call(name, args);
      lowering.state.delete(name);
      return result;
    })
  );
}

/** Whether two hotkeys that repeat until they are pressed again set the same switch. */
function sharesSwitch(toggles: readonly Usage[], switches: ReadonlyMap<string, boolean>): boolean {
  const names = toggles.flatMap(({ assignments }) =>
    [...new Set(assignments.map(([name]) => name))].filter((name) => switches.has(name)),
  );
  return new Set(names).size < names.length;
}

/** A message at the very end keeps nothing waiting, so it need not be a question. */
function withFinalNotice(macro: Macro): Macro {
  const last = macro.steps.at(-1);
  if (last?.do !== 'ask' || !last.variable.startsWith(MESSAGE_VARIABLE) || last.prompt === undefined) return macro;
  const text = typeof last.prompt === 'string' ? contentFields(last.prompt) : last.prompt;
  return {
    ...macro,
    steps: [...macro.steps.slice(0, -1), { do: 'notify', ...text, ...(last.delay ? { delay: last.delay } : {}) }],
  };
}

function readScript(text: string, version: Version, { readBeside, fileName }: Options): Program {
  const lines = logicalLines(text, version);
  return withHotkeyCommands(
    readProgram(readBeside ? withIncludes(lines, version, readBeside, fileName) : lines, version),
  );
}

export function readAutoHotkey(text: string, options: Options = {}): Reading {
  checkScriptLength(text);
  const isProject = isPuloverProject(text);
  const detected = isProject ? 1 : detectVersion(text);
  const program = isProject ? readPuloverProject(text) : readScript(text, detected ?? 1, options);
  const { version, prelude, start, functions, hotkeys } = program;
  const budget = new Budget();
  const startUsage = usageOf([...prelude, ...start], program, budget);
  const usages = hotkeys.map(({ body }) => usageOf(body, program, budget));
  const switches = switchesOf([...prelude, ...start], startUsage, usages);
  const [head, lastLoop] = splitAtLastLoop(start);
  const around = {
    switches,
    changesFor: changesBy(usages, switches),
    backgroundReads: usageOf(lastLoop, program, budget).reads,
  };
  const settings = new Map([...defaultSettings(version), ...factsOf(program, budget)]);
  settings.set(':locale', options.locale ?? DEFAULT_LOCALE);
  for (const chord of hotkeysOpenToSend(hotkeys.map(({ trigger }) => trigger))) settings.set(`:hotkey:${chord}`, true);
  const source: Source = start.find(({ kind }) => kind !== 'return')?.source ?? { line: 1, text: '' };

  const own = new Map<string, Builtin>();
  own.set('operator:loopStarts', (_, lowering) => {
    applyChanges(lowering);
    checkOverlap(lowering);
  });
  own.set('thread:start', (_, lowering) => lowerStart(startUsage, usages, around, lowering));
  functions.set(START, { kind: 'function', name: 'start', parameters: [], body: head });
  functions.set(BACKGROUND, { kind: 'function', name: 'loop', parameters: [], body: lastLoop });
  const triggers = withPrecedenceChecked(withSidesChecked(hotkeys.map(({ trigger }) => trigger)));
  const entries = hotkeys.map(({ trigger, body }, i): Entry => {
    const thread = new HotkeyThread(triggers[i]!, `lines:${i}`, usages[i]!, around);
    own.set(`thread:${i}`, (_, lowering) => thread.lower(lowering));
    functions.set(`lines:${i}`, { kind: 'function', name: trigger.written, parameters: [], body });
    return {
      source: trigger.source,
      head: thread.head,
      body: [evaluate(trigger.source, call(`thread:${i}`))],
      isWanted: () => thread.isWanted,
    };
  });
  const language: Language = {
    ignoresCapsLock: true,
    builtin: (name) => own.get(name) ?? calling(name, functions.get(name)) ?? builtinOf(name, version),
    truth: truthOf,
    unset: (name) => settings.get(name) ?? unsetValue(name, program),
    isPerEntry: isLocal,
  };
  const main = [...prelude, evaluate(source, call('thread:start'))];
  const { macros, problems, notes } = lowerScript(
    { main, entries: entries.filter((_, i) => !triggers[i]!.isCopy) },
    language,
  );
  if (triggers.some(({ isCopy }) => isCopy)) notes.push('A hotstring that the script lists twice became one macro.');
  const toggles = usages.filter((_, i) => entries[i]!.head.hotkeyMode === 'toggle');
  if (sharesSwitch(toggles, switches)) notes.push(SHARED_SWITCH_NOTE);
  notes.push(...notesOnMacros(macros));
  const hasInput = macros.some(({ steps }) => [...enabledSteps(steps)].some((step) => acts({ kind: 'step', step })));
  return {
    macros: hasInput ? macros.map(withFinalNotice) : [],
    problems,
    notes: detected ? notes : [VERSION_NOTE, ...notes],
  };
}
