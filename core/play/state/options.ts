import type { Point } from '../../base/geometry';
import type { PhaseTimes } from '../../base/stopwatch';
import type { TypedHotstring } from '../../macro/hotstring';
import type { RecordedProgram } from '../../macro/programs';
import type { Macro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import type { FormQuestion } from '../../model/form';
import type { Table } from '../../model/table/table';
import type { ProgramResult } from '../../ports/processes';
import type { Turn } from '../../ports/run-lock';
import type { Variables } from '../variables/variables';
import type { LoopPlaces, SavedPlaces } from './checkpoint';
import type { Expansion } from './expansion';
import type { PauseGate } from './pause';
import type { RowKeeper, RowKeepers } from './row-keeper';
import type { StepSelectionRequest } from './step-selection';

export const DEFAULT_TIMEOUT_MS = 10_000;

/** A line of the run log. `index` counts steps in reading order from 0; `round` and `row` count from 1. */
export type RunEvent =
  /** The steps of a `called` macro are reported with the index of the `call` step. */
  | { kind: 'step'; index: number; round: number; called?: true }
  | { kind: 'wait'; index: number; ms: number }
  /** The final result of an `expect` step, after any retries. */
  | { kind: 'check'; index: number; step: Step; error?: string }
  | { kind: 'output'; text: string }
  | { kind: 'note'; index: number; text: string }
  /** An assumption that was made in reading a table. The same note may be sent more than once. */
  | { kind: 'tableNote'; text: string }
  /** `left` is the number of rows that are due after this one. */
  | { kind: 'row'; index?: number; row: number; rows: number; left: number };

export interface Question {
  prompt: string;
  default?: string;
  secret: boolean;
  /** The variable that gets the answer, which is the name that a secret is remembered by. */
  variable?: string;
}

/** What a step found or produced. Scripts receive it as the result of their call. */
export interface StepResult {
  /** The process that a `launch` step started. */
  pid?: number;
  /** The exit code and output of a `run` step, even if the exit code makes the step fail. */
  program?: ProgramResult;
}

export interface PlayOptions {
  /** 1 is the recorded pace, and Infinity leaves out every pause. */
  speed?: number;
  /** How many times to play; Infinity for ever. */
  repeat?: number;
  /** How long a step may wait for its target, unless the step has its own timeout. */
  timeout?: number;
  /** Allow no fallback: a step acts on its best target, or fails. */
  strict?: boolean;
  /** Plays even if the macro, or one that it calls, has a gap from an import. */
  allowGaps?: boolean;
  /** How to start the programs that the steps work in. `play` takes them from the macro. */
  programs?: readonly RecordedProgram[];
  /** If false, programs that are not running are never started, even by a called macro. */
  startPrograms?: boolean;
  /** Whether keys go through the input method. `play` takes it from the macro. */
  inputMethod?: InputMethodUse;
  /** How and where the hotstring that starts this run was typed. */
  hotstring?: TypedHotstring & { window?: number };
  /** Applies the hotstring options to typed text. `play` makes it from the macro and `hotstring`. */
  expansion?: Expansion;
  /** The values of variables and secrets that are given for this run. */
  variables?: ReadonlyMap<string, string>;
  /**
   * Default values of variables, which `play` takes from the macro. Unlike `variables`, they do not answer `ask` steps.
   */
  stored?: ReadonlyMap<string, string>;
  /** Texts to mask even if no step names them as a secret, such as those of the environment. */
  secrets?: readonly string[];
  /** Why the keyring could not be read, for the error about a secret that has no value. */
  keyringProblem?: string;
  /** The macro's file, against which relative paths are resolved. The default base is the working folder. */
  source?: string;
  /** Plays once for each row, with its cells as variables. */
  data?: Table;
  /** The row of `data` to start at, from 1. */
  fromRow?: number;
  /** They choose the rows to play, and keep a record of each. */
  rowKeepers?: RowKeepers;
  /** Awaited after a row has failed, if the run goes on. */
  onRowFailed?: (keeper: RowKeeper, row: number) => Promise<void>;
  /** The run notes here which round each of its loops is in. */
  loopPlaces?: LoopPlaces;
  /** Shows an `ask` step's question to the user. Without this callback, the step needs a value or a default. */
  ask?: (question: Question, signal: AbortSignal) => Promise<string>;
  /** The same for a `form` step. It returns an answer for each field. */
  askForm?: (question: FormQuestion, signal: AbortSignal) => Promise<string[]>;
  /** Aborting it stops the run, as the user's Escape does. */
  signal?: AbortSignal;
  /** The run lock, which the caller holds. Nested runs may take it during steps that do not act on the desktop. */
  turn?: Turn;
  pause?: PauseGate;
  /** Plays only this part of the macro. */
  selection?: StepSelectionRequest;
  /** The run ends before any step that comes after the one with this index. */
  lastStep?: number;
  /** Reports the output of scripts as events, instead of writing it to this process's output. */
  captureOutput?: boolean;
  /** Called with the run's variables and saved places, which keep changing during the run. */
  onStart?: (variables: Variables, saved: SavedPlaces) => void;
  /** Overwrites each baseline picture with what the screen shows now. */
  updateBaselines?: boolean;
  /** The folder for the actual and diff pictures of a failed baseline check. By default they go beside the baseline. */
  evidence?: string;
  /** Called if the desktop asks the user for consent before the first step, with a sentence that says so. */
  onConsentPrompt?: (text: string) => void;
  /** Called with the origin that each `relativeTo` step has found. */
  onOrigin?: (origin: Point) => void;
  /** Called with the result of each step that has one. */
  onResult?: (result: StepResult) => void;
  /**
   * Called as each step ends, even if it fails, with the time that it spent in each phase. The time of a block leaves
   * out its steps, and that of a `call` step includes the called macro. Without this callback, nothing is measured.
   */
  onTiming?: (index: number, times: PhaseTimes) => void;
  onEvent?: (event: RunEvent) => void;
}

/** A macro's input method setting. API calls from a script have no such setting. */
export type InputMethodUse = NonNullable<Macro['inputMethod']> | 'unstated';
