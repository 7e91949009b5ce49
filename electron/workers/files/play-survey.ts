// Reads a macro's sheets and their records before it plays. Only what is short, or packed for the engine, goes back.

import { stat } from 'node:fs/promises';
import path from 'node:path';
import { serialize } from 'node:v8';
import { ignoreError } from '../../../core/base/debug';
import { InputError, PianolaError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import type { Macro } from '../../../core/macro/schema';
import { AmbiguousTableError } from '../../../core/model/table/options';
import type { Table } from '../../../core/model/table/table';
import { readData } from '../../../core/play/data';
import type { FailurePoint } from '../../../core/play/failure-point';
import { surveyRun, type Survey } from '../../../core/play/preflight/survey';
import type { RowCells } from '../../../core/play/state/checkpoint';
import { findEnteredRow, type EnteredRow } from '../../../core/results/entered-row';
import { pairRows } from '../../../core/results/match';
import { isSettled, isUnfinished, type RunRecord } from '../../../core/results/record';
import { readEnteredRow } from '../../../native/shared/results/entered-row';
import { files } from '../../../native/shared/storage/files';
import { factsOf, readRecords, type RecordFacts } from './record-facts';

interface SurveyRequest {
  name: string;
  macro: Macro;
  source: string;
  variables: Map<string, string>;
  playsOneRow?: boolean;
  failedRow?: number;
  /** The failure that the run goes on from. */
  failure?: { point: FailurePoint; time: number };
}

export interface SheetSurvey extends Pick<Survey, 'missing' | 'notes'> {
  data?: Uint8Array;
  earlier: (RecordFacts | undefined)[];
  /** What the failure's values were read from, if that has changed since. */
  changed?: string;
}

/** Replaces the error's advice about command-line options with advice about the app's controls. */
function rethrowWithAppAdvice(error: Error): never {
  if (!(error.cause instanceof AmbiguousTableError)) throw error;
  const advice = 'Choose how to read it below its name: in the Variables tab, or in its For each row step.';
  throw new InputError(`${error.message.split('\n')[0]}\n${advice}`);
}

/** Selected steps play with one row of the data: the first, or the first that an unfinished run has left to do. */
function withOneRow(data: Table, name: string, record?: RunRecord, entered?: EnteredRow): Table {
  const cells = { columns: data.headers ?? data.columns, rows: data.rows.map(({ values }) => values) };
  if (!record || !isUnfinished(record)) {
    const first = entered && findEnteredRow(entered, { ...cells, name: data.name }) === 1 ? 1 : 0;
    return { ...data, rows: data.rows.slice(first, first + 1) };
  }
  const row = data.rows[pairRows(record, cells).found.findIndex((each) => each && !isSettled(each))];
  if (row) return { ...data, rows: [row] };
  throw new PianolaError(
    `${quote(name)} has an unfinished run, and no row that is known to be unplayed. Press Play first.`,
  );
}

function hasRow({ columns, rows }: Table, cells: RowCells): boolean {
  const places = cells.columns.map((column) => columns.indexOf(column));
  return rows.some(({ values }) => places.every((place, i) => place < 0 || values[place] === cells.values[i]));
}

async function changedSheet({ point, time }: NonNullable<SurveyRequest['failure']>, tables: Table[]) {
  const { row, checkpoint } = point;
  // The record has no secret cells, so it cannot tell whether one of those was corrected.
  const same = tables.filter(({ name }) => name === row?.cells?.name);
  if (row?.cells && same.length > 0 && !same.some((table) => hasRow(table, row.cells!)))
    return `Row ${row.number} of the sheet`;
  // A sheet inside another loop has no record, and the run would go on with all its rows as they were.
  for (const { table } of checkpoint.loops) {
    const info = table && (await stat(table.name).catch(ignoreError('files')));
    if (info && Math.floor(info.mtimeMs) > time) return quote(path.basename(table.name));
  }
  return undefined;
}

async function surveySheets(request: SurveyRequest): Promise<SheetSurvey> {
  const { name, macro, source, variables, playsOneRow, failure } = request;
  const data = await readData(macro, files, source).catch(rethrowWithAppAdvice);
  const { missing, notes, tables } = await surveyRun(macro, files, { source, data, variables }).catch(
    rethrowWithAppAdvice,
  );
  const records = await readRecords(source);
  return {
    missing,
    notes,
    data: data && serialize(playsOneRow ? withOneRow(data, name, records[0], await readEnteredRow(source)) : data),
    earlier: factsOf(records, request, data ? [data] : tables),
    changed: failure && (await changedSheet(failure, tables)),
  };
}

export const playSurveyCalls = {
  surveySheets,
  readDataColumns: async (macro: Macro, source: string) =>
    (await readData(macro, files, source).catch(rethrowWithAppAdvice))?.columns,
};
