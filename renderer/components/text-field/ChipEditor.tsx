import { CalendarDays, Plus, WandSparkles } from 'lucide-react';
import { useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { piecesBetween, textOf, type Range } from '../../../core/macro/chips/layout';
import { formulaOfPieces, labelOf, type Piece } from '../../../core/macro/chips/pieces';
import { variable as variableName } from '../../../core/macro/fields';
import { Button } from '../../ui/Button';
import { Box, selectionOf } from './Box';
import { ChangeDialog, type Subject } from './ChangeDialog';
import type { Scope } from './scope';
import { functionSuggestions, matching, useSuggestions, variableSuggestions, type Suggestion } from './Suggestions';
import { useChipEditing, type OnPieces } from './use-chip-editing';

interface ChipEditorProps {
  label: string;
  pieces: Piece[];
  scope: Scope;
  multiline?: boolean;
  /** Takes the keyboard when it appears. */
  takesFocus?: boolean;
  attributes: ComponentProps<'textarea'>;
  /** A button beside the box, and more buttons under it. */
  beside?: ReactNode;
  tools: ReactNode;
  onChange: OnPieces;
  /** The user has chosen a function, and goes on in the formula editor. */
  onFormula: (formula: string, caret: number) => void;
}

/** Edits plain text with chips. */
export function ChipEditor(props: ChipEditorProps): ReactNode {
  const { label, pieces, scope, multiline, onChange, onFormula } = props;
  const editing = useChipEditing(pieces, scope.variables, onChange);
  const { box, spans } = editing;
  const text = textOf(spans);
  const chips = spans.flatMap(({ piece, start, end }) =>
    typeof piece === 'string' ? [] : [{ name: labelOf(piece), start, end }],
  );
  /** What an accepted suggestion replaces. The user's query starts at `from`, and follows a typed `${` or nothing. */
  const [search, setSearch] = useState<Range & { from: number }>();
  const [changing, setChanging] = useState<{ subjects: Subject[]; first?: number; dateOnly?: boolean }>();
  const query = search ? text.slice(search.from, search.end) : '';

  const subject = (name: string, range: Range): Subject => ({
    name,
    formula: formulaOfPieces(piecesBetween(spans, range.start, range.end)) || '""',
    apply: (formula) => editing.replace(range, [{ formula }]),
  });

  function suggestionsFor(range: Range): Suggestion[] {
    const insert = (variable: string): void => editing.replace(range, [{ variable }]);
    const startFormula = (name: string): void => {
      const head = [formulaOfPieces(piecesBetween(spans, 0, range.start)), `${name}(`].filter(Boolean).join(' & ');
      const tail = [')', formulaOfPieces(piecesBetween(spans, range.end))].filter(Boolean).join(' & ');
      onFormula(head + tail, head.length);
    };
    const date = {
      label: 'Today’s date…',
      detail: 'Or some days before or after it',
      icon: CalendarDays,
      accept: () => setChanging({ subjects: [subject('', range)], dateOnly: true }),
    };
    const name = query.trim();
    const found = matching([...variableSuggestions(scope.variables, insert), date], query);
    if (variableName.safeParse(name).success && !scope.variables.has(name))
      found.push({
        label: `New variable “${name}”`,
        detail: 'Asked for when it plays',
        icon: Plus,
        accept: () => insert(name),
      });
    if (name === '')
      found.push({ label: 'A new variable…', detail: 'Type its name, and press Enter', icon: Plus, accept: () => {} });
    return [...found, ...matching(functionSuggestions(startFormula), query)].map((each) => ({
      ...each,
      accept() {
        if (each.icon !== Plus || name !== '') setSearch(undefined);
        each.accept();
      },
    }));
  }
  const suggestions = useSuggestions(search ? suggestionsFor(search) : [], query, () => setSearch(undefined));

  function openSuggestions(): void {
    const element = box.current!;
    element.focus();
    const { start, end } = selectionOf(element);
    setSearch({ start, end, from: end });
  }

  function followTyping(element: HTMLTextAreaElement, { data }: InputEvent): void {
    const end = element.selectionEnd;
    if (data === '{' && element.value[end - 2] === '$') return setSearch({ start: end - 2, from: end, end });
    if (!search) return;
    // Typing has replaced the text that was selected when the list was opened.
    const from = text.slice(search.start, search.from) === '${' ? search.from : search.start;
    setSearch(
      end >= from && !/[}\n]/.test(element.value.slice(from, end)) ? { start: search.start, from, end } : undefined,
    );
  }

  function openChanges(): void {
    const { start, end } = selectionOf(box.current!);
    const subjects = chips.map((chip) => subject(chip.name, chip));
    const isChip = chips.some((chip) => chip.start === start && chip.end === end);
    const isPart = start < end && end - start < text.length && !isChip;
    if (isPart) subjects.unshift(subject('The selected text', { start, end }));
    if (pieces.length !== 1 || chips.length === 0)
      subjects.push(subject('The whole text', { start: 0, end: text.length }));
    setChanging({
      subjects,
      first: isPart
        ? 0
        : Math.max(
            0,
            chips.findLastIndex((chip) => chip.end <= end),
          ),
    });
  }

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing || suggestions.handleKey(event)) return;
    editing.onKeyDown(event);
    if (/^(Arrow|Home|End)/.test(event.key)) setSearch(undefined);
    if (event.ctrlKey && event.key === ' ') {
      event.preventDefault();
      openSuggestions();
    } else if (event.key === 'Enter' && !multiline) {
      event.preventDefault();
      event.currentTarget.form?.requestSubmit();
    }
  }

  return (
    <>
      <div className="text-line">
        <Box
          {...props.attributes}
          {...editing.attributes}
          {...suggestions.attributes}
          ref={box}
          autoFocus={props.takesFocus}
          className={multiline ? 'lines' : ''}
          aria-description={
            chips.length > 0 ? `Filled in when it plays: ${chips.map(({ name }) => name).join(', ')}` : undefined
          }
          onChange={(event) => {
            editing.attributes.onChange!(event);
            followTyping(event.target, event.nativeEvent as InputEvent);
          }}
          onKeyDown={onKeyDown}
          onClick={() => setSearch(undefined)}
          onDoubleClick={({ currentTarget }) =>
            chips.some(({ start }) => start === currentTarget.selectionStart) && openChanges()
          }
          onBlur={() => setSearch(undefined)}
        >
          {spans.map(({ piece, shown }, index) =>
            typeof piece === 'string' ? (
              shown
            ) : (
              <span key={index} className={'formula' in piece ? 'text-chip computed' : 'text-chip'}>
                <i>[</i>
                {shown.slice(1, -1)}
                <i>]</i>
              </span>
            ),
          )}
        </Box>
        {props.beside}
        {suggestions.list}
      </div>
      <div className="text-tools">
        <Button
          icon={Plus}
          className="quiet"
          aria-label={`Insert into: ${label}`}
          title="Insert a variable, a column or a date (Ctrl+Space)"
          onClick={openSuggestions}
        >
          Insert
        </Button>
        <Button
          icon={WandSparkles}
          className="quiet"
          aria-label={`Change: ${label}`}
          title="Upper case, a percentage, a part of the text and more"
          onClick={openChanges}
        >
          Change
        </Button>
        {props.tools}
      </div>
      {changing && <ChangeDialog {...changing} scope={scope} onClose={() => setChanging(undefined)} />}
    </>
  );
}
