import { InputError } from '../base/errors';
import { quote } from '../base/text/format';
import { formatWanted } from './format';
import { hasRelations, type Part } from './selector';
import { parseStoredSelector, type StoredSelector } from './template';

const IDENTITY = ['name', 'label', 'id', 'value'] as const;

const describeWanted = (wanted: string | RegExp): string =>
  typeof wanted === 'string' ? quote(wanted) : formatWanted(wanted);

/** The literal text of a prefix pattern, such as the recorder writes for a paragraph. */
function literalPrefixOf(wanted: string | RegExp): string | undefined {
  const [, words, end] =
    /^\^((?:[^\\^$.*+?()[\]{}|]|\\\W)+)(\$?)$/.exec(typeof wanted === 'string' ? '' : wanted.source) ?? [];
  return words && `${words.replace(/\\(\W)/g, '$1')}${end ? '' : '…'}`;
}

function describePart({ role, kind, attributes, has = [], row, beside, nth }: Part): string {
  const test = IDENTITY.flatMap((name) => attributes.filter(({ attribute }) => attribute === name))[0];
  // A name and a row say enough without the role.
  const words: string[] = row && test?.attribute === 'name' ? [] : [role ?? kind ?? 'element'];
  const opening = test?.attribute === 'value' ? literalPrefixOf(test.wanted) : undefined;
  if (opening !== undefined) words.push(quote(opening));
  else if (test) words.push(`${test.attribute === 'value' ? 'with value ' : ''}${describeWanted(test.wanted)}`);
  if (beside !== undefined) words.push(`beside ${describeWanted(beside)}`);
  if (has.length > 0) words.push(`with ${has.map(({ parts }) => describePart(parts.at(-1)!)).join(' and ')}`);
  if (nth !== undefined) words.push(nth < 0 ? `#${-nth} from the end` : `#${nth + 1}`);
  if (row) words.push(`in the row of ${row.map(describeWanted).join(' and ')}`);
  return words.join(' ');
}

/** A selector as it reads in a sentence: `button "Save"`. Text that is no selector is quoted. */
export function describeSelector(element: StoredSelector): string {
  try {
    const { parts } = parseStoredSelector(element);
    const scope = parts.slice(0, -1).findLast((part) => part.attributes.length > 0 || hasRelations(part));
    const container = scope?.has && scope.role === 'generic' ? { ...scope, role: 'group' as const } : scope;
    return describePart(parts.at(-1)!) + (container ? ` in ${describePart(container)}` : '');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (typeof element === 'string') return quote(element);
    return quote('formula' in element ? element.formula : element.template);
  }
}
