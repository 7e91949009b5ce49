import { FileInput, Play, ScrollText, TriangleAlert, Zap, ZapOff } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { LibraryEntry } from '../../../core/macro/library';
import { formatDuration, plural } from '../../../core/base/text/format';
import { select, useApp } from '../../state/app-state';

interface LibraryRowProps {
  id: string;
  entry: LibraryEntry;
  outside: boolean;
  playing: boolean;
  selected: boolean;
  onDoubleClick: () => void;
}

export function summaryOf({ steps, duration }: Pick<LibraryEntry, 'steps' | 'duration'>): string {
  return `${plural(steps, 'step')}${duration ? ` · ${formatDuration(duration)}` : ''}`;
}

export function LibraryRow({ id, entry, outside, playing, selected, onDoubleClick }: LibraryRowProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selected) ref.current?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  // The row names the file already, and has little room.
  const cause = entry.error?.replace(`${entry.id}: `, '');
  const damaged = cause !== undefined;
  const Icon = damaged ? TriangleAlert : playing ? Play : outside ? FileInput : ScrollText;
  return (
    <div
      ref={ref}
      id={id}
      className="library-row"
      role="option"
      aria-label={entry.name}
      aria-describedby={`${id}-summary`}
      aria-selected={selected}
      data-damaged={damaged || undefined}
      title={entry.name}
      onClick={() => select(entry.id)}
      onContextMenu={() => select(entry.id)}
      onDoubleClick={onDoubleClick}
    >
      <Icon aria-hidden />
      <span className="clipped">{entry.name}</span>
      <span id={`${id}-summary`} className="caption">
        {cause ?? (outside ? 'Not in the library' : summaryOf(entry))}
      </span>
      {entry.triggers && <TriggerLine id={entry.id} triggers={entry.triggers} />}
    </div>
  );
}

function TriggerLine({
  id,
  triggers: { hotkey, hotstring, schedule, onWindow, onFile },
}: Required<Pick<LibraryEntry, 'id' | 'triggers'>>): ReactNode {
  const clash = useApp(({ triggerProblems }) => triggerProblems[id]?.hotkey ?? triggerProblems[id]?.hotstring);
  const armed = useApp((state) => state.activeTriggers.includes(id));
  const Icon = clash ? TriangleAlert : armed ? Zap : ZapOff;
  return (
    <span className="triggers" data-state={clash ? 'clash' : armed ? 'on' : 'off'} title={clash}>
      <Icon aria-hidden />
      <span className="clipped">
        {[
          clash && 'Clash',
          hotkey,
          hotstring,
          schedule && 'Scheduled',
          onWindow && 'On a window',
          onFile && 'On a file',
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
    </span>
  );
}
