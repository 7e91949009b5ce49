import { useState, type ReactNode } from 'react';
import { formatDuration } from '../../../core/base/text/format';
import { stepPhrase } from '../../../core/macro/words/sentence';
import type { Trace } from '../../../core/play/trace/trace';
import { Sentence } from '../../components/Sentence';
import type { MacroDocument } from '../../state/document';
import { Rows } from '../../ui/Rows';
import { failedEntry, describesStep } from '../../state/marks';

/** Shorter waits are just the time that finding the target takes, and are not shown. */
const NOTABLE_WAIT_MS = 20;

export function Log({ trace, document }: { trace: Trace; document?: MacroDocument }): ReactNode {
  const { entries } = trace;
  const [selected, setSelected] = useState(-1);
  const failed = failedEntry(trace);
  function onSelect(row: number): void {
    const entry = entries[row]!;
    setSelected(row);
    if (describesStep(entry, document?.state.outline.steps[entry.index])) document!.select([entry.index]);
  }
  return (
    <Rows
      role="listbox"
      aria-label="Run log"
      className="log"
      count={entries.length}
      selected={selected}
      visibleRow={selected < 0 ? entries.length - 1 : selected}
      onSelect={onSelect}
      row={(row) => {
        const entry = entries[row]!;
        const step = document?.state.outline.steps[entry.index];
        const notes = [
          ...(entry.waited >= NOTABLE_WAIT_MS ? [`waited ${formatDuration(entry.waited)}`] : []),
          ...entry.notes,
        ].join(' · ');
        return {
          title: [entry.text, notes].filter(Boolean).join('\n'),
          children: (
            <>
              <span className="caption time">{(entry.at / 1000).toFixed(2)} s</span>
              <span className="caption index">{entry.index + 1}</span>
              <span className={entry === failed ? 'clipped danger' : 'clipped'}>
                {describesStep(entry, step) ? (
                  <Sentence phrase={stepPhrase(step!, { underHeading: true })} />
                ) : (
                  entry.text
                )}
              </span>
              <span className="spacer clipped caption notes">{notes}</span>
              <span className="caption">{formatDuration(entry.took)}</span>
            </>
          ),
        };
      }}
    />
  );
}
