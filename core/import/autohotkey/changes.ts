// While a loop runs, another hotkey of the script may change one of its variables. A macro has no such hotkey. That is
// harmless if the change only ends the loop, as Escape does. Otherwise the variable is not known inside the loop.

import { quote } from '../../base/text/format';
import { allDrafts, type Draft } from '../script/drafts';
import type { Lowering, Path } from '../script/lowering';
import { isKind, knownText, list, unknown, type Value } from '../script/values';
import { actionsIn } from './effects';

/** Each combination of their values is tried. */
const MAX_FLAGS = 3;

/** The values that some variables have when a thread starts. */
export type Presets = [name: string, value: Value][];

/** Variables that other hotkeys set. A switch has the states that they give it, and any other variable has none. */
export type Changes = ReadonlyMap<string, readonly boolean[]>;

const itemsIn = (name: string, lowering: Lowering): readonly Value[] => {
  const value = lowering.state.get(name);
  return isKind(value, 'list') ? value.items : [];
};

export function forgetChanged(names: readonly string[], lowering: Lowering): void {
  lowering.budget.spend(names.length, lowering.source.line);
  for (const name of names)
    lowering.state.set(name, unknown(`a hotkey may change ${quote(lowering.names.plain(name))} at any time`));
}

/** Called where a loop or a timer starts. */
export function applyChanges(lowering: Lowering): void {
  forgetChanged(itemsIn(':changing', lowering).map(knownText), lowering);
  for (const name of itemsIn(':switched on', lowering)) lowering.state.set(knownText(name), 1);
  for (const name of itemsIn(':switched off', lowering)) lowering.state.set(knownText(name), 0);
}

export const changing = (names: readonly string[]): Presets => [[':changing', list(names)]];

/** Whether `short` does nothing that `long` does not start with. */
export function isStartOf(short: Path, long: Path): boolean {
  const actions = actionsIn(long.drafts);
  return actionsIn(short.drafts).every((action, i) => action === actions[i]);
}

const isExit = (draft: Draft | undefined): boolean =>
  draft?.kind === 'leave' || (draft?.kind === 'step' && draft.step.do === 'stop');
const countOfExits = ({ drafts }: Path): number => allDrafts(drafts).filter(isExit).length;

export const actsWithoutEnd = ({ drafts }: Path): boolean =>
  allDrafts(drafts).some(
    (draft) =>
      draft.kind === 'loop' &&
      draft.times === 'forever' &&
      !isExit(draft.body.at(-1)) &&
      actionsIn(draft.body).length > 0,
  );

export interface Outcome {
  /** The variables that are not known in loops. */
  unknownNames: string[];
  /** The paths in which another hotkey ends a loop. */
  stopped: Path[];
}

/** Finds out what the changes do to a thread. `trial` lowers it without keeping the result. */
export function outcomeOf(changes: Changes, trial: (presets: Presets) => Path): Outcome {
  const flags = [...changes].filter(([, states]) => states.length > 0);
  const others = [...changes.keys()].filter((name) => changes.get(name)!.length === 0);
  const refused = { unknownNames: [...changes.keys()], stopped: [] };
  if (flags.length === 0 || flags.length > MAX_FLAGS) return refused;
  const usual = trial(changing(others));
  let combinations: [name: string, isOn: boolean][][] = [[]];
  for (const [name, states] of flags)
    combinations = combinations.flatMap((each) => [
      ...(states.length === 1 ? [each] : []),
      ...states.map((isOn): typeof each => [...each, [name, isOn]]),
    ]);
  const stopped: Path[] = [];
  for (const combination of combinations.filter((each) => each.length > 0)) {
    const switched = (state: boolean): Value =>
      list(combination.flatMap(([name, isOn]) => (isOn === state ? [name] : [])));
    const path = trial([...changing(others), [':switched on', switched(true)], [':switched off', switched(false)]]);
    if (JSON.stringify(path.drafts) === JSON.stringify(usual.drafts)) continue;
    const doesLess =
      actsWithoutEnd(usual) || actionsIn(path.drafts).length === 0 || countOfExits(path) > countOfExits(usual);
    if (!isStartOf(path, usual) || actsWithoutEnd(path) || !doesLess) return refused;
    stopped.push(path);
  }
  return { unknownNames: others, stopped };
}

export const STOPPED_NOTE =
  'A loop that another hotkey ended or paused is now stopped with Escape, which ends its whole macro.';
