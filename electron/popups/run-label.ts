import { ignoreError } from '../../core/base/debug';
import { labelText, type LabelContent } from '../../core/play/label/label-text';
import type { AppState, Store } from '../shell/state';
import type { Supervisor } from '../workers/supervisor';

function labelOf({ activity, question, entries, outside, access, hotkeys }: AppState): LabelContent | null {
  if (activity.kind !== 'playing' || question) return null;
  const entry = [outside, ...entries].find((each) => each?.id === activity.id);
  const { paused, endsByHotkey } = activity;
  const { hotkey, hotkeyMode } = entry?.triggers ?? {};
  const isHeld = hotkeyMode === 'hold' && access.seesRelease;
  const stop = endsByHotkey && hotkey ? `${isHeld ? 'let go of ' : ''}${hotkey}` : access.stopName;
  const text = labelText({ ...activity, name: entry?.name ?? '', stop, resume: hotkeys.pause });
  return { text, paused };
}

/** Tells the engine, which draws the label, what it must say. */
export function keepLabelUpToDate(store: Store, supervisor: Supervisor): void {
  let sent = 'null';
  store.subscribe(() => {
    const label = labelOf(store.state);
    if (JSON.stringify(label) === sent) return;
    sent = JSON.stringify(label);
    supervisor
      .ready()
      .then((engine) => engine.call('setLabel', label))
      .catch(ignoreError('app'));
  });
}
