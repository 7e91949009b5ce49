import { CalendarDays, Plus } from 'lucide-react';
import { useState } from 'react';
import { piecesBetween, textOf, type Range } from '../../../core/macro/chips/layout';
import { formulaOfPieces } from '../../../core/macro/chips/pieces';
import { variable as variableName } from '../../../core/macro/fields';
import { selectionOf } from './Box';
import type { Scope } from './scope';
import {
  functionSuggestions,
  matching,
  useSuggestions,
  variableSuggestions,
  type Completion,
  type Suggestion,
} from './Suggestions';
import type { ChipEditing } from './use-chip-editing';

/** The range that a suggestion replaces. The user's query starts at `from`, which is after a typed `${`. */
type Search = Range & { from: number; awaitsName?: boolean };

interface InsertList extends Completion {
  open: () => void;
  /** Opens the list after `${`, and narrows it to what is typed. */
  followTyping: (event: InputEvent) => void;
}

/** The list of what can be inserted into text with chips. A date and a function need more than one click. */
export function useInsertList(
  { box, spans, replace }: ChipEditing,
  { variables: known, fillIns }: Scope,
  onDate: (range: Range) => void,
  onFormula: (formula: string, caret: number) => void,
): InsertList {
  const [search, setSearch] = useState<Search>();
  const text = textOf(spans);
  const query = search ? text.slice(search.from, search.end).trim() : '';
  const close = (): void => setSearch(undefined);

  function suggestionsFor(range: Search): Suggestion[] {
    function insert(variable: string): void {
      close();
      replace(range, [{ variable }]);
    }
    function insertDate(): void {
      close();
      onDate(range);
    }
    function startFormula(name: string): void {
      const head = [formulaOfPieces(piecesBetween(spans, 0, range.start)), `${name}(`].filter(Boolean).join(' & ');
      const tail = [')', formulaOfPieces(piecesBetween(spans, range.end))].filter(Boolean).join(' & ');
      onFormula(head + tail, head.length);
    }
    const date = {
      label: 'Today’s date…',
      detail: 'Or some days before or after it',
      icon: CalendarDays,
      accept: insertDate,
    };
    const found = matching([...variableSuggestions(known, insert), date], query);
    if (range.awaitsName) return [{ label: 'Type its name now', detail: 'Then press Enter', icon: Plus, accept: open }];
    // Functions appear only once the user types, because their names mean nothing to most people.
    if (query === '') {
      const label = fillIns ? 'Another fill-in field…' : 'A new variable…';
      const accept = (): void => setSearch({ ...range, awaitsName: true });
      return [...found, { label, detail: 'Under a name that you choose', icon: Plus, accept }];
    }
    if (variableName.safeParse(query).success && !known.has(query))
      found.push({
        label: `New ${fillIns ? 'fill-in field' : 'variable'} “${query}”`,
        detail: 'Asked for when it plays',
        icon: Plus,
        accept: () => insert(query),
      });
    return [...found, ...matching(functionSuggestions(startFormula), query)];
  }

  function open(): void {
    box.current!.focus();
    const { start, end } = selectionOf(box.current!);
    setSearch(search ?? { start, end, from: end });
  }

  function followTyping({ data }: InputEvent): void {
    const { value, selectionEnd: end } = box.current!;
    if (data === '{' && value[end - 2] === '$') setSearch({ start: end - 2, from: end, end });
    else if (search) {
      // Without a `${`, the query has replaced whatever was selected when the list was opened.
      const from = text.slice(search.start, search.from) === '${' ? search.from : search.start;
      const goesOn = end >= from && !/[}\n]/.test(value.slice(from, end));
      setSearch(goesOn ? { start: search.start, from, end } : undefined);
    }
  }

  return { ...useSuggestions(search ? suggestionsFor(search) : [], query, open, close), open, followTyping };
}
