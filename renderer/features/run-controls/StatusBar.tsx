import type { ReactNode } from 'react';
import { plural } from '../../../core/base/text/format';
import type { Action, AppState } from '../../../electron/ipc/preload-api';
import { Working } from '../../components/Working';
import { useApp } from '../../state/app-state';
import { useView } from '../../state/view';
import { Keys } from '../../ui/Keys';

const OUTCOMES = { done: 'The last run finished', stopped: 'The last run was stopped', failed: 'The last run failed' };

interface Status {
  label: string;
  detail?: string;
  hints: [meaning: string, chord: string][];
}

function statusOf(
  { activity, desktop, access, hotkeys, hotkeyProblems, lastRun }: AppState,
  isExploring: boolean,
): Status {
  if (desktop.kind === 'unavailable') return { label: 'Cannot record or play', hints: [] };
  if (desktop.kind === 'opening') return { label: 'Starting', hints: [] };
  const hint = (meaning: string, action: Action): Status['hints'] => {
    const chord = hotkeys[action];
    return chord === undefined || hotkeyProblems[action] ? [] : [[meaning, chord]];
  };
  switch (activity.kind) {
    case 'idle':
      return {
        label: 'Ready',
        detail: lastRun ? OUTCOMES[lastRun.trace.outcome.kind] : undefined,
        hints: [
          ...(isExploring ? hint('Pick a button or field', 'pick') : hint('Find and play a macro', 'palette')),
          ...hint('Record', 'record'),
          ...hint('Play', 'play'),
        ],
      };
    case 'starting':
      return { label: 'Starting', hints: [] };
    case 'waiting': {
      const { activity: theirs, name, pid } = activity.holder;
      const detail = `for ${name} (process ${pid}), which is using the desktop`;
      return { label: 'Waiting', detail, hints: theirs === 'play' ? [['Stop both', access.stopName]] : [] };
    }
    case 'saving':
      return { label: 'Saving', hints: [] };
    case 'scripting':
      return { label: 'Playing', detail: 'A script is running', hints: [['Stop', access.stopName]] };
    case 'recording':
      return {
        label: activity.paused ? 'Paused' : 'Recording',
        detail: plural(activity.events, 'event'),
        hints: [
          ...hint(activity.paused ? 'Resume' : 'Pause', 'pause'),
          ...hint('Add a check', 'pick'),
          ...hint('Stop', 'record'),
        ],
      };
    case 'playing': {
      const rounds = activity.repeat === Infinity ? '' : ` of ${activity.repeat}`;
      const round = activity.repeat > 1 ? `, round ${activity.round}${rounds}` : '';
      return {
        label: activity.paused ? 'Paused' : 'Playing',
        detail: `Step ${activity.index + 1} of ${activity.steps}${round}`,
        hints: [
          ...hint(activity.paused ? 'Resume' : 'Pause', 'pause'),
          ...(activity.paused ? [['One step', 'F10'] as [string, string]] : []),
          ['Stop', access.stopName],
        ],
      };
    }
  }
}

export function StatusBar(): ReactNode {
  const isExploring = useView(({ view }) => view === 'Explorer');
  const { label, detail, hints } = statusOf(useApp(), isExploring);
  const working = useApp((state) => state.working);
  return (
    <footer className="status-bar caption" data-status={label}>
      <span className="lamp" />
      <strong role="status" aria-label="Status">
        {label}
      </strong>
      <span className="spacer clipped">{detail}</span>
      {working !== null && <Working label={working} />}
      {hints.map(([meaning, chord]) => (
        <span key={meaning} className="hint">
          {meaning} <Keys chord={chord} />
        </span>
      ))}
    </footer>
  );
}
