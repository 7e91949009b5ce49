import type { Point } from '../../../core/base/geometry';
import type { LibraryEntry } from '../../../core/macro/library';
import type { Macro } from '../../../core/macro/schema';
import type { Hotkeys } from '../../../core/settings/settings';
import type { Triggered } from '../../../core/macro/triggers';
import type { FormQuestion } from '../../../core/model/form';
import type { LabelContent } from '../../../core/play/label/label-text';
import type { FailurePoint } from '../../../core/play/failure-point';
import type { PlayOptions, Question } from '../../../core/play/state/options';
import type { RunProgress } from '../../../core/play/time-left';
import type { Trace } from '../../../core/play/trace/trace';
import type { LockHolder, RunInfo } from '../../../core/ports/run-lock';
import type { RowChoice } from '../../../core/results/plan';
import type { RecordOrigin } from '../../../core/results/record';
import type { RunFiles } from '../../../core/triggers/own-output';
import type { Action, DesktopAccess, HotkeyProblems, TypedText } from '../../shell/state';
import type { PopupStage } from './popup-keyboard';

export type StopSource = 'button' | 'tray';

export interface RecordRequest {
  raw: boolean;
  hotkeys: Hotkeys;
  ownPids: number[];
  guide?: string[];
}

export interface PlayRequest extends Pick<PlayOptions, 'source' | 'hotstring' | 'selection' | 'lastStep'> {
  id: string;
  name: string;
  macro: Macro;
  traceFolder: string;
  breakpoints: number[];
  /** Pause before the first step. */
  stepping?: boolean;
  /** The user has agreed to play in spite of the macro's gaps. */
  allowGaps?: boolean;
  speed: number;
  repeat: number;
  variables: [string, string][];
  /** The macro's table, from `v8.serialize`, so that the main process passes it on without reading it. */
  data?: Uint8Array;
  records?: RecordedTable[];
}

/** Where a run keeps the record of one table, and what becomes of the earlier record. */
export interface RecordedTable {
  at: number | 'data';
  results: string;
  earlier: 'resume' | 'replace';
  choice: RowChoice;
  origin: RecordOrigin;
}

/** What the main process can ask of the engine. */
export interface EngineCalls {
  /** Rejects if no desktop is available, with a message that says what is missing and how to fix it. */
  open(): Promise<void>;
  readAccess(): DesktopAccess;
  /** Has the desktop ask the user for consent to play and to register hotkeys. Rejects if the user refuses. */
  requestConsent(): Promise<void>;
  /** Replaces the registered hotkeys, and returns an error message for each that could not be registered. */
  setHotkeys(hotkeys: Partial<Hotkeys>): Promise<HotkeyProblems>;
  /** The next chord that the user presses, or undefined after `stop`. */
  captureChord(): Promise<string | undefined>;
  /** Waits for the run lock, which `record` and `play` need. Returns false if the user stops the wait. */
  acquireRunLock(run: RunInfo): Promise<boolean>;
  /** Takes the run lock for a trigger that has just fired. Returns false if another run started first. */
  tryRunLockForTrigger(run: RunInfo): Promise<boolean>;
  releaseRunLock(): Promise<void>;
  isScreenLocked(): Promise<boolean>;
  /** Resolves when the recording has ended and is saved in the library. The result is undefined if it was empty. */
  record(request: RecordRequest): Promise<LibraryEntry | undefined>;
  /** Answers a `typedTexts` event with the positions of the passwords, or with null if the user gave no answer. */
  markPasswords(passwords: number[] | null): void;
  play(request: PlayRequest): Promise<Trace>;
  step(): void;
  setBreakpoints(steps: number[]): void;
  /** Answers the question of an `ask` step, or each field of a `form` step. */
  answer(values: string[]): void;
  runScript(file: string): Promise<{ code: number; output: string }>;
  /** Replaces the macros' triggers. Returns an error message, by macro id, for each hotkey that failed to register. */
  setTriggers(macros: Triggered[]): Promise<Record<string, string>>;
  /** Answers a `hotstring` event by erasing what was typed. Returns false if the macro must not be played. */
  eraseHotstring(): Promise<boolean>;
  /** Replays the keystrokes that were buffered during a hotstring's macro, and stops buffering. */
  releaseKeys(): Promise<void>;
  /**
   * Must follow each `hotstring` event, once the app is idle again. The buffered keys may contain another hotstring.
   */
  finishHotstring(): Promise<void>;
  /** Must follow each `repeating` event, once the app is idle again. */
  finishRepeating(): Promise<void>;
  /** Whether the hotkey that repeats this macro has already been released, or pressed again. */
  hasRepetitionEnded(id: string): boolean;
  /** Waits until no window of the process is visible or focused. */
  waitUntilHidden(pid: number): Promise<void>;
  /** Tells the engine what a small window is doing. Returns the reason if the keyboard could not be given back. */
  followPopup(stage: PopupStage): Promise<string | undefined>;
  /** Sets what the label of the current run says. Null takes the label away. */
  setLabel(content: LabelContent | null): void;
  togglePause(): void;
  stop(source?: StopSource): void;
  close(): Promise<void>;
}

export type EngineEvent =
  | { kind: 'hotkey'; action: Exclude<Action, 'pick' | 'palette'> }
  | { kind: 'palette' }
  | { kind: 'pick'; point: Point }
  /** With `inWindow`, the engine cannot see the chord, so the main process must read it and then call `stop`. */
  | { kind: 'capturingChord'; inWindow: boolean }
  /** A run is waiting for the run lock. A null `holder` means that a script has stopped waiting. */
  | { kind: 'waiting'; holder: LockHolder | null }
  | { kind: 'recording'; paused: boolean; events: number }
  | { kind: 'saving' }
  /** The recording is not saved until the user has said which of these are passwords. */
  | { kind: 'typedTexts'; texts: TypedText[] }
  /** A recording that could not be saved at first is now in the library. */
  | { kind: 'saved'; entry: LibraryEntry }
  | { kind: 'triggerError'; text: string }
  | { kind: 'warning'; text: string }
  | ({ kind: 'playing'; paused: boolean; index: number; round: number; partialTrace?: Trace } & RunProgress)
  /** Precedes the end of a failed run that a later one can go on from. */
  | { kind: 'failedAt'; point: FailurePoint }
  /** The run has paused by itself, at a breakpoint or after a single step. */
  | { kind: 'pausedByDebugger' }
  | { kind: 'ask'; question: StepQuestion }
  | { kind: 'output'; output: string }
  | { kind: 'trigger'; id: string }
  | { kind: 'hotstring'; id: string }
  /** A hotkey that repeats its macro has been pressed. The engine itself ends the run. */
  | { kind: 'repeating'; id: string }
  /** The start, or else the end, of a run of a macro that has a file trigger. */
  | { kind: 'watchedRun'; id: string; end?: { outcome: Trace['outcome']['kind']; files: RunFiles } }
  | { kind: 'desktopLost'; message: string };

export type Emit = (event: EngineEvent) => void;

/** What a step asks the user. */
export type StepQuestion = ({ kind: 'ask' } & Question) | ({ kind: 'form' } & FormQuestion);
