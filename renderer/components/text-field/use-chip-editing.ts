import {
  useEffect,
  useRef,
  type ChangeEvent,
  type ClipboardEvent,
  type ComponentProps,
  type KeyboardEvent,
  type RefObject,
} from 'react';
import {
  chipAround,
  editBetween,
  piecesBetween,
  replaceRange,
  spansOf,
  textOf,
  type Range,
  type Span,
} from '../../../core/macro/chips/layout';
import { piecesIn, valueOfPieces, type Piece } from '../../../core/macro/chips/pieces';
import { phrase } from '../../../core/macro/fields';
import { variableLike, type KnownVariables } from '../../../core/play/variables/sample';
import { selectionOf, useCaret } from './Box';

/** Chips that are copied stay chips in another of Pianola's fields. Other programs get their labels. */
const CLIPBOARD_TYPE = 'application/x-pianola-text';

/** `typing` marks a change that is undone together with those just before it. */
export type OnPieces = (pieces: Piece[], typing?: boolean) => void;

export interface ChipEditing {
  box: RefObject<HTMLTextAreaElement | null>;
  spans: Span[];
  replace: (range: Range, inserted: Piece[]) => void;
  /** Steps over a chip for the left and right arrow keys. */
  onKeyDown: (event: KeyboardEvent) => void;
  attributes: ComponentProps<'textarea'>;
}

/** Makes a text box edit pieces, so that a chip is selected, deleted and copied as a whole. */
export function useChipEditing(pieces: Piece[], known: KnownVariables, onChange: OnPieces): ChipEditing {
  const [box, placeCaret] = useCaret();
  const spans = spansOf(pieces);
  const text = textOf(spans);
  const selected = useRef<Range>({ start: 0, end: 0 });
  const lastKey = useRef('');
  useEffect(() => {
    // React's own event of this name is not sent for a deletion.
    const element = box.current!;
    const note = (): void => {
      selected.current = selectionOf(element);
    };
    element.addEventListener('beforeinput', note);
    return () => element.removeEventListener('beforeinput', note);
  }, [box]);

  function replace(range: Range, inserted: Piece[], within = spans): void {
    const next = replaceRange(within, range, inserted);
    onChange(next.pieces);
    placeCaret(next.caret);
  }

  function onInput({ target, nativeEvent }: ChangeEvent<HTMLTextAreaElement>): void {
    const { inputType, data, isComposing } = nativeEvent as InputEvent;
    const edit = editBetween(text, selected.current, target.value, target.selectionEnd);
    const next = replaceRange(spans, edit, [edit.text]);
    const nextSpans = spansOf(next.pieces);
    // Placing the caret would end the composition of an input method, so it is placed only if a chip has moved it.
    if (textOf(nextSpans) !== target.value) placeCaret(next.caret);
    onChange(next.pieces, true);
    if (inputType !== 'insertText' || data !== '}' || isComposing) return;
    const last = piecesBetween(nextSpans, 0, next.caret).at(-1);
    const written = typeof last === 'string' ? /(?<!\$)\$\{([^{}\n]+)\}$/.exec(last) : null;
    const variable = written && variableLike(written[1]!.trim(), known.keys());
    // This is a change of its own, so that one undo gives the plain text back.
    if (variable) replace({ start: next.caret - written[0].length, end: next.caret }, [{ variable }], nextSpans);
  }

  function keepChipsWhole(): void {
    const element = box.current!;
    const { start, end } = selectionOf(element);
    const first = chipAround(spans, start);
    const last = chipAround(spans, end);
    if (!first && !last) return;
    const direction = element.selectionDirection;
    const arrow = lastKey.current;
    if (arrow === 'ArrowLeft' || arrow === 'ArrowRight') {
      const edge = arrow === 'ArrowLeft' ? 'start' : 'end';
      element.setSelectionRange(first?.[edge] ?? start, last?.[edge] ?? end, direction);
    } else if (arrow && start === end) element.setSelectionRange(last!.end, last!.end);
    else element.setSelectionRange(first?.start ?? start, last?.end ?? end, direction);
  }

  function copy(event: ClipboardEvent): void {
    const range = selectionOf(box.current!);
    const value = valueOfPieces(piecesBetween(spans, range.start, range.end));
    if (typeof value === 'string') return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', text.slice(range.start, range.end));
    event.clipboardData.setData(CLIPBOARD_TYPE, JSON.stringify(value));
    if (event.type === 'cut') replace(range, []);
  }

  function paste(event: ClipboardEvent): void {
    const copied = event.clipboardData.getData(CLIPBOARD_TYPE);
    const value = copied ? phrase.safeParse(JSON.parse(copied)).data : undefined;
    if (value === undefined) return;
    event.preventDefault();
    replace(selectionOf(box.current!), piecesIn(value)!);
  }

  const attributes = {
    value: text,
    onChange: onInput,
    onSelect: keepChipsWhole,
    onMouseDown: () => {
      lastKey.current = '';
    },
    onCopy: copy,
    onCut: copy,
    onPaste: paste,
    // Dragging would move a chip's label as plain text.
    onDragStart: (event) => event.preventDefault(),
  } satisfies ComponentProps<'textarea'>;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    lastKey.current = key;
  };
  return { box, spans, replace, onKeyDown, attributes };
}
