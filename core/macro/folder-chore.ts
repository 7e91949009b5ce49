// Builds the steps of a macro that does one thing with each file of a folder, and previews the names that it gives.

import { InputError } from '../base/errors';
import { evaluateFormula } from '../formula/evaluate';
import { textLiteral } from '../formula/write';
import { withoutExtension } from '../model/files/names';
import type { Step } from './steps/registry';

const TODAY = 'TEXT(TODAY(), "yyyy-mm-dd")';
const ENDING = 'IF(EXTENSION(file) = "", "", "." & EXTENSION(file))';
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

export type FileAction = ({ do: 'rename' } & Renaming) | { do: 'move' | 'copy'; to: string } | { do: 'own' };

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

/** The first file at which a run would stop, since its new name is in use by then. `names` are all in the folder. */
export function firstClash(files: readonly string[], names: readonly string[], renaming: Renaming): string | undefined {
  const taken = new Set(names);
  return files.find((file) => {
    const name = renamed(file, renaming);
    taken.delete(file);
    const isTaken = taken.has(name);
    taken.add(name);
    return isTaken;
  });
}

function stepsFor(action: FileAction): Step[] {
  const from = { template: '${file}' };
  if (action.do === 'own') return [];
  if (action.do !== 'rename') {
    if (action.to.trim() === '') throw new InputError(`Choose the folder to ${action.do} the files to.`);
    return [{ do: action.do === 'move' ? 'moveFile' : 'copyFile', from, to: action.to.replace(/(?<![\\/])$/, '/') }];
  }
  const { before, after, find, dated } = action;
  const alwaysChanges = dated || before !== '' || after !== '';
  if (!alwaysChanges && find === '') throw new InputError('Say how the names should change.');
  const move: Step = { do: 'moveFile', from, to: { formula: 'JOINPATH(FOLDER(file), [new name])' } };
  return [
    { do: 'set', variable: 'new name', formula: formulaOf(action) },
    alwaysChanges ? move : { do: 'if', condition: { formula: 'NOT(EXACT([new name], FILENAME(file)))' }, then: [move] },
  ];
}

export function folderChore(folder: string, pattern: string | undefined, action: FileAction): Step {
  if (folder.trim() === '') throw new InputError('Choose a folder first.');
  if ('to' in action && action.to === folder) throw new InputError('The files are in that folder already.');
  return { do: 'forEachFile', folder, pattern, variable: 'file', nameVariable: 'name', steps: stepsFor(action) };
}
