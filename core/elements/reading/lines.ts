// Turns a snapshot into the lines of text that a person would read in it, whatever elements the text is divided into.

import { asRead, isWordCharacter } from '../../base/text/sentence';
import { BOXES, isChecked } from '../../model/elements/checked';
import type { ElementNode } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';

const FIELDS: Role[] = ['textbox', 'combobox', 'spinbutton', 'slider', 'progressbar', 'terminal'];
/** The name of these is their text. That of a container is only a title for screen readers. */
const CAPTIONED: Role[] = [
  ...(['label', 'text', 'heading', 'link', 'button', 'togglebutton', 'alert', 'statusbar', 'tooltip'] as const),
  ...(['cell', 'columnheader', 'rowheader', 'listitem', 'treeitem'] as const),
];
/** The text of these is never part of the text beside them. */
const STANDS_ALONE: Role[] = ['button', 'togglebutton', 'cell', 'columnheader', 'rowheader'];
const UNREAD: Role[] = ['password', 'menubar', 'titlebar', 'scrollbar'];
/** Where these are empty, a value is missing, and the text that follows must not be taken for it. */
const HOLDS_A_PLACE: Role[] = ['cell', 'label', 'listitem', 'textbox'];

export interface Line {
  text: string;
  /** The element that holds the line, or else one that is part of it. */
  node: ElementNode;
}

export interface LineOptions {
  /** Reads a tick box as `true` or `false`, and not as its caption. */
  ticks?: boolean;
  /** Reads a picture as its description. */
  pictures?: boolean;
}

function partsOf(node: ElementNode, { ticks, pictures }: LineOptions): (string | ElementNode)[] {
  const { role, name, value, content, children = [] } = node;
  if (UNREAD.includes(role) || content?.isMarker) return [];
  if (BOXES.includes(role)) return ticks ? [String(isChecked(node))] : content?.flow ? [] : [name];
  if (role === 'image') return pictures ? [name] : [];
  if (content?.parts) {
    const byRef = new Map(children.map((child) => [child.ref, child]));
    return content.parts.flatMap((part) => (typeof part === 'string' ? part : (byRef.get(part.child) ?? [])));
  }
  if (FIELDS.includes(role) && value !== undefined) return [value];
  return children.length > 0 ? children : CAPTIONED.includes(role) ? [value ?? name] : [];
}

/** The lines of a snapshot that has the fields `value` and `content`. An empty cell or field gives an empty line. */
export function linesOf(root: ElementNode, options: LineOptions = {}): Line[] {
  const lines: Line[] = [];
  let open = '';
  let isApart = false;
  let written = 0;
  /** The element that was visited last, and the one that began the open line, if no element holds that line. */
  let previous = root;
  let beginner: ElementNode | undefined;

  function endLine(node: ElementNode): void {
    const text = asRead(open).trim();
    if (text !== '') lines.push({ text, node: beginner ?? node });
    open = '';
    beginner = undefined;
  }

  function write(text: string, block: ElementNode): void {
    for (const [i, piece] of text.split(/\r\n|[\r\n\u2028\u2029]/).entries()) {
      if (i > 0) endLine(block);
      if (piece === '') continue;
      if (isApart && isWordCharacter(open.at(-1)) && isWordCharacter(piece[0])) open += ' ';
      open += piece;
      isApart = false;
      if (piece.trim() !== '') written++;
    }
  }

  function visit(node: ElementNode, outer: ElementNode): void {
    const { role, name, content } = node;
    const flow = STANDS_ALONE.includes(role) ? undefined : content?.flow;
    const block = flow ? outer : node;
    const before = written;
    if (!flow) endLine(outer);
    if (flow === 'newLine') {
      endLine(previous);
      beginner = node;
    }
    previous = node;
    isApart ||= flow === 'box';
    for (const part of partsOf(node, options)) {
      if (typeof part === 'string') write(part, block);
      else visit(part, block);
    }
    // Outside web pages, a control that has a name may still have children, such as an icon.
    const isNamed = CAPTIONED.includes(role) && !content && !!node.children?.length;
    if (written === before && isNamed) write(name, block);
    isApart ||= flow === 'box';
    if (flow) return;
    endLine(node);
    if (written === before && HOLDS_A_PLACE.includes(role)) lines.push({ text: '', node });
  }

  visit(root, root);
  endLine(root);
  return lines;
}

/** All the text of an element, with a line break between its lines. */
export function textOf(node: ElementNode, options?: LineOptions): string {
  return linesOf(node, options)
    .flatMap(({ text }) => text || [])
    .join('\n');
}
