// The public API, which scripts import as 'pianola'. Every call that uses the desktop goes through `withCall` in
// runtime/call.ts, which connects on demand and applies the timeout and abort signal.

export { clipboard } from './system/clipboard';
export { readTable } from './data/tables';
export { formula, formulaIsTrue } from './data/formula';
export { numberOf, sumOf } from './data/sum';
export { when } from './flow/conditions';
export { hotkeys } from './input/hotkeys';
export { keyboard, quoteKeys } from './input/keyboard';
export { inputs } from './flow/inputs';
export { pickMenu, target } from './input/target';
export { playMacro, runScript, variables } from './flow/macros';
export { mouse } from './input/mouse';
export { first, sleep, waitFor, watch } from './flow/waits';
export { desktop } from './elements/desktop';
export { files } from './system/files';
export { saveTable } from './system/save-table';
export { notify } from './system/notify';
export { programs } from './system/programs';
export { screen } from './screen/screen';
export { windows } from './windows/windows';
export { close } from './runtime/session';

export { NoMatchError, SeveralMatchesError } from '../core/elements/errors';
export { DesktopError, InputError, PianolaError, StepError, StoppedError, TimeoutError } from '../core/base/errors';
export { HotkeyTakenError } from '../core/ports/hotkeys';
export { AppNotRespondingError } from '../core/ports/accessibility';
export { ElementGoneError } from '../core/model/elements/node';
export { WindowClosedError } from '../core/targeting/window/window-change';
export { ProgramError } from '../core/processes/run-program';

export type { ElementData } from '../core/model/elements/data';
export type { Role, State } from '../core/model/elements/roles';
export type { TableData } from '../core/model/table/table-text';
export type { Point, Rect } from '../core/base/geometry';
export type { EventKind } from '../core/ports/accessibility';
export type { WindowInfo } from '../core/model/window';
export type { Criterion, Direction, Element, Locator, SearchOptions, Visitor } from './elements/element';
export type { Bookmark, DesktopEvent, EventCursor, EventFilter } from './elements/events';
export type { NavigationOptions, PageContext, ClickOptions, WaitOptions, WindowQuery } from './runtime/options';
export type { ElementInfo } from './elements/actions';
export type { ProgramResult } from '../core/ports/processes';
export type { WindowState } from '../core/ports/window-control';
export type { Command, LaunchOptions, RunOptions } from './system/programs';
export type { NewFileQuery, OverwriteOptions, WaitForFileOptions, WriteFileOptions } from './system/files';
export type { TableRows } from './system/save-table';
export type { Area, AreaOptions, PictureOptions } from './screen/screen';
export type { Match } from './screen/match';
export type { WindowFilter } from './windows/windows';
export type { PendingWindow } from './windows/changes';
export type { Window } from './windows/window';
export type { ActionOptions } from './runtime/chain';
export type { AnswerType } from '../core/model/form';
export type { FormField } from './flow/form';
export type { Condition } from './flow/conditions';
export type { Hotkey, HotkeyWaitOptions } from './input/hotkeys';
export type { Dialect, Keyboard, KeyboardChain, PressOptions, TypeOptions } from './input/keyboard';
export type { PlayMacroOptions, VariableValue } from './flow/macros';
export type {
  DragOptions,
  Mouse,
  MouseButton,
  MouseChain,
  MouseClickOptions,
  MoveOptions,
  MoveToOptions,
  ScrollOptions,
} from './input/mouse';
export type { FormulaValues } from './data/formula';
export type { TableOptions } from './data/tables';
export type { Case, Watch } from './flow/waits';
export type { Target, TargetChain } from './input/target';
export type { Baseline, Expectation, TargetClickOptions, TargetSpec, WindowTableOptions } from './input/target-spec';
