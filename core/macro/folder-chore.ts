// Builds the steps of a macro that does one thing with each file of a folder, and previews the names that it gives.

import { InputError } from '../base/errors';
import { evaluateFormula } from '../formula/evaluate';
import { endingOf } from '../formula/file-words';
import { textLiteral } from '../formula/write';
import { withoutExtension } from '../model/files/names';
import { valueOfPieces } from './chips/pieces';
import type { Step } from './steps/registry';

const TODAY = 'TEXT(TODAY(), "yyyy-mm-dd")';
const ENDING = endingOf('file');
const NEW_NAME = { variable: 'new name' };
/** Windows refuses these in a name, and a slash would name another folder. */
const UNUSABLE = /[\\/:*?"<>|\p{Cc}]/u;

/** How a name changes. The file's extension stays. */
export interface Renaming {
  before: string;
  after: string;
  find: string;
  replacement: string;
  /** Whether the day of the run comes first. */
  dated: boolean;
}

export type FileAction =
  ({ do: 'rename' } & Renaming) | { do: 'move' | 'copy'; to: string; renaming?: Renaming } | { do: 'own' };

const alwaysChanges = ({ dated, before, after }: Renaming): boolean => dated || before !== '' || after !== '';
const changesNames = (renaming: Renaming): boolean => alwaysChanges(renaming) || renaming.find !== '';

function formulaOf({ before, after, find, replacement, dated }: Renaming): string {
  const [unusable] = UNUSABLE.exec(before + after + (find && replacement)) ?? [];
  if (unusable) throw new InputError(`The name of a file cannot hold ${unusable}`);
  const name = find ? `SUBSTITUTE(name, ${textLiteral(find)}, ${textLiteral(replacement)})` : 'name';
  const pieces = [dated && `${TODAY} & " "`, before && textLiteral(before), name, after && textLiteral(after), ENDING];
  return pieces.filter(Boolean).join(' & ');
}

/** The name that a run would give a file today. It computes the same formula as the run. */
export function renamed(file: string, renaming: Renaming): string {
  const valueOf = (variable: string): string => (variable === 'file' ? file : withoutExtension(file));
  return evaluateFormula(formulaOf(renaming), { valueOf }).value;
}

/**
 * The first file at which a run would stop, since its new name is in use by then. `names` are all in the folder that
 * the files end up in, which is their own if `inPlace`.
 */
export function firstClash(
  files: readonly string[],
  names: readonly string[],
  renaming: Renaming,
  inPlace = true,
): string | undefined {
  const taken = new Set(names);
  return files.find((file) => {
    const name = renamed(file, renaming);
    if (inPlace) taken.delete(file);
    const isTaken = taken.has(name);
    taken.add(name);
    return isTaken;
  });
}

const setName = (renaming: Renaming): Step => ({ do: 'set', ...NEW_NAME, formula: formulaOf(renaming) });

function stepsFor(action: FileAction): Step[] {
  const from = { template: '${file}' };
  if (action.do === 'own') return [];
  if (action.do !== 'rename') {
    if (action.to.trim() === '') throw new InputError(`Choose the folder to ${action.do} the files to.`);
    const folder = action.to.replace(/(?<![\\/])$/, '/');
    const transfer = { do: action.do === 'move' ? 'moveFile' : 'copyFile', from } as const;
    if (!action.renaming || !changesNames(action.renaming)) return [{ ...transfer, to: folder }];
    return [setName(action.renaming), { ...transfer, to: valueOfPieces([folder, NEW_NAME]) }];
  }
  if (!changesNames(action)) throw new InputError('Say how the names should change.');
  const move: Step = { do: 'moveFile', from, to: valueOfPieces([{ formula: 'FOLDER(file)' }, '/', NEW_NAME]) };
  const condition = { formula: 'NOT(EXACT([new name], FILENAME(file)))' };
  return [setName(action), alwaysChanges(action) ? move : { do: 'if', condition, then: [move] }];
}

export function folderChore(folder: string, pattern: string | undefined, action: FileAction): Step {
  if (folder.trim() === '') throw new InputError('Choose a folder first.');
  const copiesRenamed = action.do === 'copy' && action.renaming && alwaysChanges(action.renaming);
  if ('to' in action && action.to === folder && !copiesRenamed)
    throw new InputError('The files are in that folder already.');
  return { do: 'forEachFile', folder, pattern, variable: 'file', nameVariable: 'name', steps: stepsFor(action) };
}
