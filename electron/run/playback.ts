import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { countSteps } from '../../core/macro/walk';
import { showKeys } from '../../core/model/keys/display';
import { reachesRows } from '../../core/play/calls';
import type { StartedBy } from '../../core/runs/run-note';
import { folderOfRun, runNameAt } from '../../native/shared/results/run-notes';
import { files } from '../../native/shared/storage/files';
import type { Payload } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { PlayRequest } from '../workers/engine/protocol';
import type { FileWorker } from '../workers/file-worker';
import { planRowRun } from './earlier-run';
import { askAboutGaps } from './gap-question';
import { selectionFor, startOf, type LastFailure, type OneRowRequest } from './going-on';
import { gatherValues } from './values';

/**
 * With `trigger`, that macro plays once at normal speed. Otherwise the selected macro plays with the window's options.
 */
export type PlayCommand = NonNullable<Payload<'play'>> & {
  trigger?: { id: string; hotstring?: true; repeats?: true; variables?: [string, string][] };
  /** Set for a run that a schedule or a file starts, which waits for the run lock. It is called once the lock is acquired. */
  isStillDue?: () => Promise<boolean>;
  /** What Runs shows as the cause, if the other fields do not tell it. */
  startedBy?: StartedBy;
};

export interface Playback {
  id: string;
  request: PlayRequest;
  steps: number;
  startedBy: StartedBy;
  oneRow?: OneRowRequest;
}

export const unattendedCauseOf = ({ trigger, isStillDue }: PlayCommand): 'file' | 'schedule' | undefined =>
  isStillDue && (trigger?.variables ? 'file' : 'schedule');

function causeOf({ trigger }: PlayCommand, { hotkey, onWindow }: Macro): StartedBy {
  if (!trigger) return 'play';
  if (trigger.hotstring) return 'hotstring';
  // The engine reports both of these in the same way.
  return !onWindow || trigger.repeats ? 'hotkey' : hotkey ? 'trigger' : 'window';
}

/** What to tell a user who has let go of a held hotkey in order to answer a question. */
export const explainLetGo = ({ name, macro }: PlayRequest): string =>
  `${quote(name)} was not played, because it plays only while you hold ${showKeys(macro.hotkey!)}, and you let go to answer. ` +
  'Hold it again. If the macro asks each time, choose another way for its hotkey to play.';

/**
 * Reads the macro to play, and asks about trust, gaps and missing values. Returns undefined if the user declines. The
 * user must let go of a held hotkey to answer, so `acceptedGaps` keeps that answer for the next time that it is held.
 */
export async function preparePlayback(
  { store, messages, macros, fileWorker }: { store: Store; messages: Messages; macros: Macros; fileWorker: FileWorker },
  command: PlayCommand,
  failures: ReadonlyMap<string, LastFailure>,
  acceptedGaps?: Set<string>,
): Promise<Playback | undefined> {
  const { trigger, stepping, fromFailure } = command;
  const saved = await macros.unsaved.waitUntilSaved();
  if (!trigger) await macros.refresh();
  const entry = macros.find(trigger?.id ?? command.id ?? store.state.selected);
  if (!entry) {
    messages.notify('warning', `Nothing to play yet. Record with ${showKeys(store.state.hotkeys.record)}.`);
    return undefined;
  }
  const { id, name } = entry;
  if (!saved && !trigger)
    throw new PianolaError(`${quote(name)} was not played, since there are changes that could not be saved`);
  const macro = await macros.read(id);
  const source = macros.fileOf(id);
  if (!(await macros.isTrusted(id, macro))) return undefined;
  const failure = failures.get(id);
  const start = startOf(name, macro, command, failure);
  const goesOn = start.selection?.checkpoint !== undefined || ['goOn', 'retry'].includes(command.rows?.do ?? '');
  const unattended = unattendedCauseOf(command);
  const hasRows = await reachesRows(macro, files, source);
  const run = { name, macro, source, unattended, ...start };
  const isHeld = trigger?.repeats && macro.hotkeyMode === 'hold';
  const allowed = await askAboutGaps({ ...run, acceptedGaps: isHeld ? acceptedGaps : undefined }, messages);
  if (!allowed) return undefined;
  const values = await gatherValues(
    { ...run, given: trigger?.variables, failure: start.selection?.checkpoint && failure },
    messages,
    // A macro without rows, such as a snippet, must not wait for the worker to start.
    hasRows ? fileWorker : undefined,
  );
  if (!values) return undefined;
  const { sheets } = values;
  // The notes are also in the run's log, but a triggered macro may not be the one that the window shows.
  if (trigger && sheets.notes.length > 0)
    messages.notify('info', sheets.notes.map((note) => `Note: ${note}`).join('\n'));
  const wanted = command.rows ?? (fromFailure ? failure?.oneRow : undefined);
  const oneRow = wanted?.do === 'retry' || wanted?.do === 'tryOne' ? wanted : undefined;
  const rows = await planRowRun({ ...run, earlier: sheets.earlier, rows: wanted }, messages);
  if (!rows) return undefined;
  // Going through a sheet again would enter its rows twice.
  const repeatsForEver = trigger?.repeats && !hasRows;
  const { speed, repeat } = trigger ? { speed: 1, repeat: repeatsForEver ? Infinity : 1 } : store.state.options;
  const isPart = goesOn || start.selection !== undefined || command.rows?.do === 'tryOne';
  const request = {
    id,
    name,
    macro,
    source,
    speed,
    selection: selectionFor(start, rows.records),
    stepping,
    ...allowed,
    repeat: failure && fromFailure ? failure.repeat - failure.point.round + 1 : isPart ? 1 : repeat,
    lastStep: rows.lastStep,
    data: sheets.data,
    records: rows.records,
    variables: values.variables,
    breakpoints: !trigger && store.state.breakpoints?.id === id ? store.state.breakpoints.steps : [],
    traceFolder: folderOfRun(runNameAt(new Date())),
  };
  return {
    id,
    request,
    steps: countSteps(macro.steps),
    startedBy: command.startedBy ?? unattended ?? causeOf(command, macro),
    oneRow,
  };
}
