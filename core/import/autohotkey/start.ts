// Lowers the lines that run when a script starts. Its hotkeys may change its variables while it runs.

import type { Lowering, Path } from '../script/lowering';
import { BACKGROUND, isBackgroundIdle } from './background';
import { STOPPED_NOTE, changing, forgetChanged, outcomeOf, type Presets } from './changes';
import type { Surroundings } from './repeating';
import { finishThread } from './threads';
import { runThread, setAsideIdleTimers } from './timers';
import type { Usage } from './usage';

/** The function that holds those lines, without a last loop. */
export const START = 'lines:start';

/** The variables that a hotkey may change while the start of the script is still in a loop, or its timers run. */
function volatileNames(start: Usage, hotkeys: readonly Usage[]): string[] {
  const names = new Set(hotkeys.flatMap(({ assignments }) => assignments.map(([name]) => name)));
  const isCounter = new Set(
    start.assignments.flatMap(([name, value]) => (value?.kind === 'call' && /:[-+]$/.test(value.name) ? [name] : [])),
  );
  return [...names].filter((name) => !isCounter.has(name));
}

export function lowerStart(usage: Usage, hotkeys: readonly Usage[], around: Surroundings, lowering: Lowering): void {
  const { switches, backgroundReads } = around;
  const volatile = volatileNames(usage, hotkeys);
  const waitsForHotkey = [...backgroundReads].some((name) => switches.has(name));
  lowering.set(':isStart', true);

  const lines = (): void => {
    lowering.call(START, []);
    if (waitsForHotkey && isBackgroundIdle(lowering)) lowering.set(':hasBackground', true);
    else lowering.call(BACKGROUND, []);
  };
  const beforeTimers = (): void => {
    forgetChanged(
      volatile.filter((name) => !switches.has(name)),
      lowering,
    );
    setAsideIdleTimers(lowering);
    forgetChanged(volatile, lowering);
  };
  const lower = (presets: Presets): Path =>
    lowering.path(() => {
      for (const [name, value] of presets) lowering.state.set(name, value);
      runThread(lines, lowering, beforeTimers);
    });
  const trial = (presets: Presets): Path => {
    const freeNames = lowering.names.mark();
    const path = lower(presets);
    freeNames();
    return path;
  };

  const flags = around.changesFor(usage, usage.reads);
  const changes = new Map(
    volatile.filter((name) => usage.reads.has(name)).map((name) => [name, flags.get(name) ?? []]),
  );
  const { unknownNames, stopped } = outcomeOf(changes, trial);
  if (stopped.length > 0) lowering.note(STOPPED_NOTE);
  finishThread(lower(changing(unknownNames)), lowering);
}
