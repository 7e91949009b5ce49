import { InputError } from '../base/errors';
import { NewerFileError } from '../base/file-format';
import { plural } from '../base/text/format';
import { lineOfPath, parseJson } from '../base/text/json';
import { firstIssue, valueAt } from './issues';
import { MAX_STEPS, checkStep, macroSchema, type Macro } from './schema';
import type { Step } from './steps/registry';
import { hotkeyProblem } from './triggers';
import { checkKindIsNotNewer, mayBeNewer, upgradeMacro } from './upgrade';
import { LOOP_KINDS, flattenSteps, type Row } from './walk';

const STEP_LISTS: PropertyKey[] = ['steps', 'then', 'else'];

/** The length of the prefix of an error path that leads to the innermost nested step. */
function innermostStep(path: PropertyKey[]): number {
  return path.findLastIndex((key, i) => typeof key === 'number' && STEP_LISTS.includes(path[i - 1]!)) + 1;
}

/** The number, in reading order, of the unchecked step at `path`. */
function numberOf(steps: unknown, path: PropertyKey[]): number {
  const wanted = path.join();
  let count = 0;
  const finds = (list: unknown, at: PropertyKey[]): boolean =>
    Array.isArray(list) &&
    list.some((step: unknown, i) => {
      count++;
      if ([...at, i].join() === wanted) return true;
      const cases = valueAt(step, ['cases']);
      const fields = [
        ...(Array.isArray(cases) ? cases.map((_, n) => ['cases', n, 'steps']) : []),
        ...STEP_LISTS.map((name) => [name]),
      ];
      return fields.some((field) => finds(valueAt(step, field), [...at, i, ...field]));
    });
  finds(steps, []);
  return count;
}

function breaksOutsideLoop(row: Row): boolean {
  if (row.step.do !== 'break' && row.step.onError !== 'break') return false;
  let outer = row.parent?.row;
  // A watcher's steps run in the middle of other steps, outside any loop.
  while (outer && outer.step.do !== 'watch' && !LOOP_KINDS.includes(outer.step.do)) outer = outer.parent?.row;
  return !outer || outer.step.do === 'watch';
}

/** Reads the text of a macro file. An error names the line, the step and the cause. */
export function parseMacro(text: string): Macro {
  const stored = parseJson(text);
  const fail = (path: PropertyKey[], message: string): never => {
    throw new InputError(`line ${lineOfPath(text, path)}: ${message}`);
  };

  if (valueAt(stored, ['format']) !== 'pianola') {
    throw new InputError('this is not a Pianola macro: it lacks "format": "pianola"');
  }
  const data = upgradeMacro(stored);
  const steps = valueAt(data, ['steps']);

  // Steps are checked one by one, so that a long file stops at its first fault.
  const head = { ...(data as object), steps: Array.isArray(steps) ? [] : steps };
  const macro = macroSchema.safeParse(head);
  if (!macro.success) {
    const { path, message } = firstIssue(macro.error, head);
    return fail(path, path.length ? message : `the macro ${message}`);
  }
  const unfitHotkey = hotkeyProblem(macro.data);
  if (unfitHotkey) return fail(['hotkey'], `"hotkey": ${unfitHotkey}`);
  macro.data.steps = (steps as unknown[]).map((raw, index): Step => {
    const step = checkStep(raw);
    if (step.success) return step.data;
    const { path } = firstIssue(step.error, raw);
    const inner = path.slice(0, innermostStep(path));
    const faulty = valueAt(raw, inner);
    const { message } = firstIssue(step.error, raw, inner.length);
    const kind = valueAt(faulty, ['do']);
    let name = `step ${numberOf(steps, [index, ...inner])}`;
    if (path[inner.length] === 'do') {
      const line = lineOfPath(text, ['steps', index, ...path]);
      checkKindIsNotNewer(kind, macro.data.version, `line ${line}: ${name}`);
    } else if (typeof kind === 'string') name += ` (${kind})`;
    return fail(['steps', index, ...path], `${name}${path.length > inner.length ? ':' : ''} ${message}`);
  });
  const rows = flattenSteps(macro.data.steps);
  if (rows.length > MAX_STEPS) {
    throw new InputError(`this macro has ${plural(rows.length, 'step')}; the limit is ${plural(MAX_STEPS, 'step')}`);
  }
  const strayBreak = rows.findIndex(breaksOutsideLoop);
  if (strayBreak >= 0) throw new InputError(`step ${strayBreak + 1} breaks out of a loop, but is not inside one`);
  return macro.data;
}

/** Whether a text is a macro from a newer release, as opposed to a valid macro, a damaged one or any other text. */
export function isNewerMacro(text: string): boolean {
  if (!mayBeNewer(text)) return false;
  try {
    parseMacro(text);
    return false;
  } catch (error) {
    return error instanceof NewerFileError;
  }
}
