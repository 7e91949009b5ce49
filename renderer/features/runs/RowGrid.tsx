import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { ROWS_PER_PAGE, type NumberedRow, type RowPage } from '../../../core/runs/row-page';
import { useApp } from '../../state/app-state';
import { rowAfterKey } from '../../ui/list-keys';
import { useLatest } from '../../ui/use-loaded';
import { PLAYING, ROW_STATUS } from './status';

const ROW_HEIGHT = 26;
const FIXED_COLUMNS = '64px 110px';
const FIXED_WIDTH = 174;
const MIN_COLUMN_WIDTH = 110;

export const pageOfRow = (index: number): number => Math.floor(index / ROWS_PER_PAGE);
export const rowOfPage = ({ rows }: RowPage, index: number): NumberedRow | undefined => rows[index % ROWS_PER_PAGE];

interface RowGridProps {
  /** Any page tells the columns and the number of rows. */
  first: RowPage;
  /** Changes whenever the rows do. */
  version: string;
  read: (page: number) => Promise<RowPage>;
  selected: number;
  isPlaying: boolean;
  onSelect: (index: number) => void;
}

/** A virtualised table, which asks only for the pages of rows that are in view. Results come before the sheet's cells. */
export function RowGrid({ first, version, read, selected, isPlaying, onSelect }: RowGridProps): ReactNode {
  const { total, columns, outputs } = first;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const rows = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  useEffect(() => {
    if (selected >= 0) rows.scrollToIndex(selected);
  }, [rows, selected]);
  const items = rows.getVirtualItems();
  const wanted = [...new Set(items.map(({ index }) => pageOfRow(index)))];
  const pages = useLatest(
    `${version} ${wanted.join()}`,
    async () => new Map(await Promise.all(wanted.map(async (page) => [page, await read(page)] as const))),
  )?.value;
  const names = [...outputs, ...columns];
  const layout = {
    gridTemplateColumns: `${FIXED_COLUMNS} repeat(${Math.max(1, names.length)}, minmax(0, 1fr))`,
    height: ROW_HEIGHT,
  };

  function onKeyDown(event: KeyboardEvent): void {
    const index = rowAfterKey(event.key, selected, total);
    if (index === undefined) return;
    event.preventDefault();
    onSelect(index);
  }

  return (
    <div
      ref={scroller}
      className="row-grid"
      role="grid"
      aria-label="Rows of the run"
      aria-rowcount={total + 1}
      aria-activedescendant={selected < 0 ? undefined : `${id}-${selected}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div
        role="presentation"
        style={{ height: rows.getTotalSize(), minWidth: FIXED_WIDTH + names.length * MIN_COLUMN_WIDTH }}
      >
        <div role="row" aria-rowindex={1} className="heading" style={layout}>
          {['Row', 'Status', ...names].map((name, i) => (
            <span key={i} role="columnheader" className="clipped" title={name}>
              {name}
            </span>
          ))}
        </div>
        {items.map(({ index, start }) => {
          const page = pages?.get(pageOfRow(index));
          const row = page && rowOfPage(page, index);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={index === selected}
              style={{ ...layout, top: start }}
              onClick={() => onSelect(index)}
            >
              {row && <Cells row={row} outputs={outputs.length} isPlaying={isPlaying} />}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function Cells({ row, outputs, isPlaying }: { row: NumberedRow; outputs: number; isPlaying: boolean }): ReactNode {
  // A row is recorded as unsure for as long as it is being played.
  const isCurrent = useApp(
    ({ activity }) => isPlaying && activity.kind === 'playing' && activity.row?.number === row.number,
  );
  const { icon: Icon, word, tone } = isCurrent ? PLAYING : ROW_STATUS[row.state];
  const cells = [...Array.from({ length: outputs }, (_, i) => row.outputs[i] ?? ''), ...row.values];
  return (
    <>
      <span role="gridcell" className="muted" title={row.gone ? 'This row is no longer in the sheet' : undefined}>
        {row.gone ? 'Gone' : row.number}
      </span>
      <span role="gridcell" className="state">
        <Icon aria-hidden data-status-tone={tone} />
        {word}
      </span>
      {cells.map((text, i) => (
        <span key={i} role="gridcell" className={`clipped ${i < outputs ? 'result' : ''}`} title={text}>
          {text.replace(/\s+/g, ' ')}
        </span>
      ))}
    </>
  );
}
