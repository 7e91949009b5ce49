import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { plural } from '../../../core/base/text/format';
import type { MacroVersion } from '../../../electron/ipc/preload-api';
import { rowAfterKey } from '../../ui/list-keys';
import { dayOf, timeOf } from './times';

interface VersionListProps {
  versions: MacroVersion[];
  selected: number;
  onSelect: (index: number) => void;
}

function summaryOf({ steps, changes }: MacroVersion): string {
  return steps === undefined ? 'The file was damaged' : (changes ?? 'The oldest version that is kept');
}

/** The versions under the day on which each was saved. */
export function VersionList({ versions, selected, onSelect }: VersionListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current!.focus(), []);
  useEffect(() => {
    list.current!.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  const days: { day: string; rows: number[] }[] = [];
  for (const [row, { saved }] of versions.entries()) {
    const day = dayOf(saved);
    if (days.at(-1)?.day === day) days.at(-1)!.rows.push(row);
    else days.push({ day, rows: [row] });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rowAfterKey(event.key, selected, versions.length);
    if (row === undefined) return;
    event.preventDefault();
    onSelect(row);
  }

  function option(row: number): ReactNode {
    const version = versions[row]!;
    return (
      <div key={row} id={`version-${row}`} role="option" aria-selected={row === selected} onClick={() => onSelect(row)}>
        <span>{version.version === null ? `${timeOf(version.saved)} · Current` : timeOf(version.saved)}</span>
        <span className="caption">{version.steps !== undefined && plural(version.steps, 'step')}</span>
        <span className="caption history-summary">{summaryOf(version)}</span>
      </div>
    );
  }

  return (
    <div
      ref={list}
      className="history-versions"
      role="listbox"
      aria-label="Versions"
      aria-activedescendant={`version-${selected}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {days.map(({ day, rows }) => (
        <div key={rows[0]} role="group" aria-label={day}>
          <p className="caption" aria-hidden>
            {day}
          </p>
          {rows.map(option)}
        </div>
      ))}
    </div>
  );
}
