import { parseFormula } from '../../formula/parse';
import { withoutExtension } from '../../model/files/names';
import type { TextValue } from '../fields';
import { piecesIn, valueOfPieces, type Piece } from './pieces';

const MAX_WHOLE_LENGTH = 24;

const lastSlashIn = (piece: Piece): number =>
  typeof piece === 'string' ? Math.max(piece.lastIndexOf('/'), piece.lastIndexOf('\\')) : -1;

/** Replaces the part of a chip that computes a folder with a slash, so that only the name follows the last slash. */
function opened(piece: Piece): Piece[] {
  if (typeof piece === 'string' || 'variable' in piece) return [piece];
  const call = parseFormula(piece.formula);
  if (call.kind !== 'call') return [piece];
  if (call.callee.name === 'FOLDER') return ['/'];
  const last = call.callee.name === 'JOINPATH' ? call.args.at(-1) : undefined;
  return last ? ['/', ...(piecesIn({ formula: piece.formula.slice(last.start, last.end) }) ?? [])] : [piece];
}

/**
 * A destination with another folder, which ends with a slash, and the file name that it had. Plain text without an
 * extension is taken for the old folder's name.
 */
export function withFolder(destination: TextValue, folder: string): TextValue {
  const pieces = (piecesIn(destination) ?? []).flatMap(opened);
  const at = pieces.findLastIndex((piece) => lastSlashIn(piece) >= 0);
  const name = pieces
    .slice(Math.max(0, at))
    .map((piece) => (typeof piece === 'string' ? piece.slice(lastSlashIn(piece) + 1) : piece));
  const isName = name.some((piece) => typeof piece !== 'string' || withoutExtension(piece) !== piece);
  return valueOfPieces([folder, ...(isName ? name : [])]);
}

/** A destination as a row of the list shows it. A long one starts at its last folder, so that the name stays in view. */
export function shortDestination(destination: TextValue): TextValue {
  const [first, ...rest] = piecesIn(destination) ?? [];
  if (typeof first !== 'string' || first.length <= MAX_WHOLE_LENGTH) return destination;
  const start = lastSlashIn(first.slice(0, Math.max(0, lastSlashIn(first))));
  return start > 0 ? valueOfPieces([`…${first.slice(start)}`, ...rest]) : destination;
}
