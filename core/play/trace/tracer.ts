import { LATE, now, within } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { StepError, StoppedError, messageOf } from '../../base/errors';
import { Progress } from '../../base/progress';
import { SECRET_MASK } from '../../base/text/secret-filter';
import { describeStep } from '../../macro/describe';
import type { Macro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { flattenSteps } from '../../macro/walk';
import type { Bitmap } from '../../model/bitmap';
import type { ElementData } from '../../model/elements/data';
import { DESKTOP_REF } from '../../model/elements/node';
import type { Desktop } from '../../ports/desktop';
import { play } from '../player';
import type { PlayOptions, RunEvent } from '../state/options';
import { Variables } from '../variables/variables';
import { maskEvidence } from './masked-evidence';
import { nearMisses } from './near-misses';
import { OutputTail } from './output-tail';
import { failedTargetOf, problemOfRun } from './problem-of-run';
import { TimingTotals } from './timing';
import { TRACE_VERSION, type Entry, type Outcome, type Trace } from './trace';
import { uncoverWindow } from './uncover';

const MAX_ENTRIES = 2000;
const MAX_NOTES = 20;
const MAX_VALUE_LENGTH = 2000;
/** Suggestions take several readings of the window, which are slow on a busy computer. */
const SUGGESTIONS_MS = 15_000;
const DESKTOP_TREE_MS = 4000;

/** A run's log, and what the desktop looked like if it failed. */
export interface TracedRun {
  trace: Trace;
  error?: unknown;
  screenshot?: Bitmap;
  tree?: ElementData;
}

/** Plays a macro and builds its trace, with all secrets masked. */
export class Tracer {
  private entries: Omit<Entry, 'text' | 'took'>[] = [];
  private dropped = 0;
  private readonly output = new OutputTail();
  private readonly timing = new TimingTotals();
  private row?: string;
  private readonly tableNotes = new Set<string>();
  private variables = new Variables();
  private readonly began = now();
  private readonly started = new Date().toISOString();
  private flat?: Step[];

  constructor(
    private readonly macro: Macro,
    private readonly name: string,
    /** The process of the app's windows, if the app plays the macro. */
    private readonly appPid?: number,
  ) {}

  async play(desktop: Desktop, options: PlayOptions): Promise<TracedRun> {
    const { source } = options;
    try {
      await play(this.macro, desktop, {
        ...options,
        onStart: (variables, saved) => {
          this.variables = variables;
          options.onStart?.(variables, saved);
        },
        onTiming: (index, times) => {
          this.timing.add(index, times);
          options.onTiming?.(index, times);
        },
        onEvent: (event) => {
          this.record(event);
          options.onEvent?.(event);
        },
      });
      return { trace: this.traceSoFar({ kind: 'done' }, source) };
    } catch (error) {
      if (error instanceof StoppedError) return { trace: this.traceSoFar({ kind: 'stopped' }, source), error };
      const index = error instanceof StepError ? error.index : undefined;
      const trace = this.traceSoFar({ kind: 'failed', message: messageOf(error), index }, source);
      trace.problem = problemOfRun(error, this.variables);
      if (index === undefined) return { trace, error };
      return { trace, error, ...(await this.diagnose(desktop, trace, index)) };
    }
  }

  traceSoFar(outcome: Outcome, source?: string): Trace {
    const { name, started, variables } = this;
    const duration = Math.round(now() - this.began);
    const kept = this.entries.slice(-MAX_ENTRIES);
    const textOf = (index: number): string => variables.filter.during(() => describeStep(this.stepAt(index)));
    return {
      format: 'pianola-trace',
      version: TRACE_VERSION,
      name,
      source,
      started,
      duration,
      outcome,
      entries: kept.map((entry, i) => ({
        ...entry,
        text: textOf(entry.index),
        took: (kept[i + 1]?.at ?? duration) - entry.at,
        notes: entry.notes.map((note) => variables.hide(note)),
      })),
      dropped: this.dropped + this.entries.length - kept.length,
      timing: this.timing.report(textOf),
      ...(this.tableNotes.size > 0 && { tableNotes: [...this.tableNotes].map((note) => variables.hide(note)) }),
      variables: [...variables.values].map(([each, value]) => [
        each,
        variables.secrets.has(each) ? SECRET_MASK : variables.hide(value).slice(0, MAX_VALUE_LENGTH),
      ]),
      output: this.output.masked(variables.filter),
      nearMisses: [],
    };
  }

  private stepAt(index: number): Step {
    return (this.flat ??= flattenSteps(this.macro.steps).map(({ step }) => step))[index]!;
  }

  private record(event: RunEvent): void {
    if (event.kind === 'output') this.output.add(event.text, this.variables.filter);
    else if (event.kind === 'row') this.row = `row ${event.row} of ${event.rows}`;
    else if (event.kind === 'tableNote') {
      if (this.tableNotes.size < MAX_NOTES) this.tableNotes.add(event.text);
    } else if (event.kind === 'step') {
      if (event.called) return;
      this.entries.push({
        index: event.index,
        at: Math.round(now() - this.began),
        waited: 0,
        notes: this.row ? [this.row] : [],
      });
      this.row = undefined;
      if (this.entries.length >= 2 * MAX_ENTRIES) this.dropped += this.entries.splice(0, MAX_ENTRIES).length;
    } else {
      const entry = this.entries.findLast(({ index }) => index === event.index) ?? this.entries.at(-1);
      if (entry && event.kind === 'wait') entry.waited += Math.round(event.ms);
      else if (entry && event.kind === 'note' && entry.notes.length < MAX_NOTES) entry.notes.push(event.text);
    }
  }

  /** Collects a screenshot, a tree and suggestions. Errors here are ignored, so that they cannot hide the failure. */
  private async diagnose(desktop: Desktop, trace: Trace, index: number): Promise<Partial<TracedRun>> {
    const step = this.stepAt(index);
    const target = failedTargetOf(step);
    if (target?.window && this.appPid !== undefined)
      await uncoverWindow(desktop, target.window, this.appPid).catch(ignoreError('play'));
    const screenshot = await desktop.screen.capture().catch(ignoreError('play'));
    const { variables } = this;
    const progress = new Progress(SUGGESTIONS_MS, desktop.lost);
    const request = {
      progress,
      variables,
      source: trace.source,
      fallbackPolicy: 'none',
      note: () => undefined,
    } as const;
    const searching = target && nearMisses(desktop, target, request, screenshot).catch(ignoreError('play'));
    const found = searching && (await within(SUGGESTIONS_MS, searching));
    if (found === LATE) return maskEvidence({ trace, screenshot }, desktop, variables.filter);
    const whole =
      found?.tree ??
      (await within(
        DESKTOP_TREE_MS,
        desktop.accessibility.snapshot(DESKTOP_REF, { only: 'visible' }).catch(ignoreError('play')),
      ));
    const tree = whole === LATE ? undefined : whole;
    const evidence = { trace: { ...trace, nearMisses: found?.misses ?? [] }, screenshot, tree };
    return maskEvidence(evidence, desktop, variables.filter);
  }
}
