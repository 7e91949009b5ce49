// Scripts have many ways to repeat input while a hotkey is held, or until its next press. They are found by their
// effect: the hotkey is lowered once as pressed and once as released or pressed again, and the two are compared.

import { allDrafts, type Draft } from '../script/drafts';
import type { Lowering, Path } from '../script/lowering';
import { unknown } from '../script/values';
import { resumeBackground } from './background';
import { STOPPED_NOTE, actsWithoutEnd, changing, isStartOf, outcomeOf, type Changes, type Presets } from './changes';
import { heldName, waitUntilStopped } from './control';
import { actionsIn, hasEndlessLoop, isMessage } from './effects';
import { marked } from './settings';
import { resumeIdleTimers, runThread } from './timers';
import type { Usage } from './usage';

export interface Plan {
  path: Path;
  mode?: 'toggle' | 'hold';
}

/** What the planning of a hotkey must know about the rest of the script. */
export interface Surroundings {
  switches: ReadonlyMap<string, boolean>;
  changesFor(reader: Usage, reads: ReadonlySet<string>): Changes;
  /** The variables that the last loop of the script's start reads. */
  backgroundReads: ReadonlySet<string>;
}

interface Choice {
  presets: Presets;
  mode?: Plan['mode'];
  note?: string;
  /** What the script does when the hotkey ends the repeating. */
  off?: Path;
}

const UNKNOWN_PRESS = unknown('a macro cannot test whether its hotkey is still down');

const isEndless = ({ drafts, end }: Path): boolean => !end && hasEndlessLoop(drafts);
const isQuiet = ({ drafts, end }: Path): boolean => end !== undefined && actionsIn(drafts).length === 0;

/** Whether `short` ends, and does nothing that `long` does not start with. So nothing is lost by stopping `long`. */
const endsWithin = (short: Path, long: Path): boolean => short.end !== undefined && isStartOf(short, long);

/** Reports the messages and sounds that the script has only where its repeating is ended. */
function reportEnding(ending: Path, kept: Path, lowering: Lowering): void {
  const isShown = (draft: Draft): boolean => (draft.kind === 'gap' && draft.harmless) || isMessage(draft);
  const shown = new Set(
    allDrafts(kept.drafts)
      .filter(isShown)
      .map((draft) => JSON.stringify(draft)),
  );
  for (const draft of allDrafts(ending.drafts).filter(isShown)) {
    if (shown.has(JSON.stringify(draft))) continue;
    if (draft.kind === 'step')
      lowering.note(
        `The message of line ${draft.source!.line} is not shown when the macro is stopped or switched off.`,
      );
    else lowering.add(draft);
  }
}

class Planner {
  /** The switches that this hotkey sets. */
  private readonly own: string[];
  private readonly switches: Surroundings['switches'];

  constructor(
    private readonly name: string,
    private readonly usage: Usage,
    private readonly surroundings: Surroundings,
    private readonly lowering: Lowering,
  ) {
    const switches = (this.switches = surroundings.switches);
    this.own = [...new Set(usage.assignments.map(([each]) => each))].filter((each) => switches.has(each));
  }

  plan(): Plan {
    const { lowering } = this;
    const [test] = this.usage.calls.filter(({ name }) => /:(getkeystate|keywait)$/.test(name));
    const choice = (test && (this.asHeld() ?? this.asKeyToggle(test))) ?? this.bySwitches();
    const { mode, note, off } = choice ?? {};
    const { presets, stopped } = this.withChanges(choice?.presets ?? []);
    const path = lowering.path(() => {
      if (note) lowering.note(note);
      if (stopped.length > 0 && !mode) lowering.note(STOPPED_NOTE);
      if (mode === 'toggle' && off && actionsIn(off.drafts).length > 0)
        lowering.note('The press that switches a macro off only stops it. In the script, it sent some input first.');
      const endings = off ? [off, ...stopped] : stopped;
      const kept = endings.length > 0 ? this.trial(presets) : undefined;
      for (const ending of endings) reportEnding(ending, kept!, lowering);
      this.run(presets);
      if (mode) waitUntilStopped(lowering);
    });
    return { path, mode };
  }

  /** Adds what other hotkeys may do to this one's loops. */
  private withChanges(given: Presets): { presets: Presets; stopped: Path[] } {
    const { usage, surroundings, switches } = this;
    const reads = this.wakesBackground ? new Set([...usage.reads, ...surroundings.backgroundReads]) : usage.reads;
    const repeats = this.wakesBackground || usage.calls.some(({ name }) => /:(loopStarts|settimer)$/.test(name));
    if (!repeats) return { presets: given, stopped: [] };
    const changes = surroundings.changesFor(usage, reads);
    // A switch that this hotkey never sets has its first state, if the other state does no more than end the loop.
    const foreign = [...changes.keys()].filter((name) => switches.has(name) && !this.own.includes(name));
    const states = (isFlipped: boolean): Presets =>
      foreign.map((name) => [name, Number(switches.get(name) !== isFlipped)]);
    const presets = [...given, ...states(false)];
    const { unknownNames, stopped } = outcomeOf(changes, (more) => this.trial([...presets, ...more]));
    const isExplained =
      foreign.length === 0 ||
      (foreign.length === 1 && stopped.length > 0 && this.onlyStops([...given, ...states(true)], presets));
    return isExplained
      ? { presets: [...presets, ...changing(unknownNames)], stopped }
      : {
          presets: [
            ...given,
            ...changing([...changes.keys()].filter((name) => foreign.includes(name) || unknownNames.includes(name))),
          ],
          stopped: [],
        };
  }

  private onlyStops(flipped: Presets, usual: Presets): boolean {
    const path = this.trial(flipped);
    return !actsWithoutEnd(path) && isStartOf(path, this.trial(usual));
  }

  private get wakesBackground(): boolean {
    const { own, surroundings, lowering } = this;
    return lowering.state.has(':hasBackground') && own.some((name) => surroundings.backgroundReads.has(name));
  }

  private run(presets: Presets): void {
    const { lowering } = this;
    lowering.set(':isPressed', UNKNOWN_PRESS);
    // These are no changes that another hotkey could see.
    for (const [name, value] of presets) lowering.state.set(name, value);
    if (this.own.length > 0) resumeIdleTimers(lowering);
    runThread(() => void lowering.call(this.name, []), lowering);
    if (this.wakesBackground) resumeBackground(lowering);
  }

  private trial(presets: Presets): Path {
    const freeNames = this.lowering.names.mark();
    const path = this.lowering.path(() => this.run(presets));
    freeNames();
    return path;
  }

  private switched(isFlipped: boolean): Presets {
    return this.own.map((name) => [name, Number(this.switches.get(name) !== isFlipped)]);
  }

  private asHeld(): Choice | undefined {
    const pressed = (isDown: boolean): Presets => [...this.switched(false), [':isPressed', isDown]];
    const [held, released] = [this.trial(pressed(true)), this.trial(pressed(false))];
    return isEndless(held) && endsWithin(released, held)
      ? { presets: pressed(true), mode: 'hold', off: released }
      : undefined;
  }

  /** Finds a hotkey that presses a key if it is up, and releases it if it is down. */
  private asKeyToggle({ args: [key] }: Usage['calls'][number]): Choice | undefined {
    const name = key?.kind === 'literal' && typeof key.value === 'string' ? heldName(key.value) : undefined;
    if (name === undefined) return undefined;
    const variable = `:held:${name}`;
    const [on, off] = [this.trial([[variable, false]]), this.trial([[variable, true]])];
    const isToggle = on.end?.get(variable) === true && off.end?.get(variable) === false && isQuiet(off);
    return isToggle ? { presets: [[variable, false]], mode: 'toggle', off } : undefined;
  }

  private bySwitches(): Choice | undefined {
    const { own, lowering, switches } = this;
    if (own.length === 0) return undefined;
    const presets = this.switched(false);
    const [on, off] = [this.trial(presets), this.trial(this.switched(true))];
    const isReset = ({ end }: Path, name: string): boolean =>
      end !== undefined && lowering.truth(end.get(name) ?? '') === switches.get(name);
    const switchesOff = own.some((name) => isReset(off, name));
    const holdsKeys = on.end !== undefined && marked(on.end, ':held:').some(([, isDown]) => isDown === true);
    if (switchesOff && (isEndless(on) ? endsWithin(off, on) : holdsKeys && isQuiet(off)))
      return { presets, mode: 'toggle', off };
    if (!isQuiet(off) || isQuiet(on)) return undefined;
    // The switch only keeps the hotkey from running twice at once.
    if (isEndless(on) || own.every((name) => isReset(on, name))) return { presets };
    const isLoop = switchesOff && allDrafts(on.drafts).some(({ kind }) => kind === 'loop');
    const note = 'A loop that ends by itself is stopped early with Escape, and not by pressing its hotkey again.';
    return isLoop ? { presets, note, off } : undefined;
  }
}

export const planHotkey = (...args: ConstructorParameters<typeof Planner>): Plan => new Planner(...args).plan();
