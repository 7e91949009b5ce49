import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import { countSteps } from '../../core/macro/walk';
import type { Payload } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { PlayRequest } from '../workers/engine/protocol';
import { planRowRun } from './earlier-run';
import { newRunFolder } from './runs';
import { gatherValues } from './values';

/**
 * With `trigger`, that macro plays once at normal speed. Otherwise the selected macro plays with the window's options.
 */
export type PlayCommand = NonNullable<Payload<'play'>> & {
  trigger?: { id: string; hotstring?: true; repeats?: true; variables?: [string, string][] };
  /** Set for a run that a schedule or a file starts, which waits for the run lock. It is called once the lock is acquired. */
  isStillDue?: () => Promise<boolean>;
};

export interface Playback {
  id: string;
  request: PlayRequest;
  steps: number;
  /** Whether the window was shown to ask for values. */
  asked: boolean;
}

/** Reads the macro to play, and prompts for trust and missing values. Returns undefined if the user declines. */
export async function preparePlayback(
  { store, messages, macros }: { store: Store; messages: Messages; macros: Macros },
  { trigger, selection, stepping, isStillDue }: PlayCommand,
): Promise<Playback | undefined> {
  const saved = await macros.unsaved.waitUntilSaved();
  if (!trigger) await macros.refresh();
  const entry = macros.find(trigger?.id ?? store.state.selected);
  if (!entry) {
    messages.notify('warning', `Nothing to play yet. Record with ${store.state.hotkeys.record}.`);
    return undefined;
  }
  const { id, name } = entry;
  if (!saved && !trigger)
    throw new PianolaError(`${quote(name)} was not played, since there are changes that could not be saved`);
  const macro = await macros.read(id);
  const source = macros.fileOf(id);
  if (!(await macros.isTrusted(id, macro))) return undefined;
  const values = await gatherValues(name, macro, source, messages, isStillDue !== undefined, trigger?.variables);
  if (!values) return undefined;
  const { data, notes } = values;
  // The notes are also in the run's log, but a triggered macro may not be the one that the window shows.
  if (trigger && notes.length > 0) messages.notify('info', notes.map((note) => `Note: ${note}`).join('\n'));
  const unattended = isStillDue && (trigger?.variables ? 'file' : 'schedule');
  const rows = await planRowRun({ name, macro, source, data, selection, unattended }, messages);
  if (!rows) return undefined;
  // Going through a sheet again would enter its rows twice.
  const repeatsForEver = trigger?.repeats && !rows.data && !rows.records;
  const { speed, repeat } = trigger ? { speed: 1, repeat: repeatsForEver ? Infinity : 1 } : store.state.options;
  const request = {
    id,
    name,
    macro,
    source,
    speed,
    selection,
    stepping,
    repeat: selection ? 1 : repeat,
    data: rows.data,
    records: rows.records,
    variables: values.variables,
    breakpoints: !trigger && store.state.breakpoints?.id === id ? store.state.breakpoints.steps : [],
    traceFolder: newRunFolder(),
  };
  return { id, request, steps: countSteps(macro.steps), asked: values.asked || rows.asked };
}
