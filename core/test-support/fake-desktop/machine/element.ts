import type { Rect } from '../../../base/geometry';
import type { ElementContent } from '../../../model/elements/content';
import type { Role, State } from '../../../model/elements/roles';
import type { AccessibilityEvent } from '../../../ports/accessibility';
import type { FakeWindow } from './window';

export type Colour = [red: number, green: number, blue: number];
export type ElementChange = Pick<AccessibilityEvent, 'kind' | 'detail' | 'on'>;

export interface ElementProperties {
  name: string;
  nativeRole?: string;
  value?: string;
  id?: string;
  label?: string;
  url?: string;
  content?: ElementContent;
  disabled?: boolean;
  hidden?: boolean;
  checked?: boolean;
  selected?: boolean;
  /** Further states, such as `multiline`. */
  states?: State[];
  /** Its position within its parent, and its size. What is left out is chosen by the layout. */
  place?: Partial<Rect>;
  /** How many pixels its contents are scrolled up. */
  scrolled?: number;
  colour?: Colour;
  /** Runs after the element's usual reaction to a click or to its action. */
  onClick?: (element: FakeElement) => void;
  /** Runs after its value has been edited. */
  onInput?: (element: FakeElement) => void;
}

const TEXT_FIELDS: Role[] = ['textbox', 'password', 'spinbutton'];
const FOCUSABLE: Role[] = [...TEXT_FIELDS, 'button', 'togglebutton', 'checkbox', 'radio', 'switch', 'link', 'combobox'];

let elementCount = 0;

/** A live element of a fake window. Change it with `update`, `append` and `remove`, which send the usual events. */
export class FakeElement {
  readonly ref = `element-${++elementCount}`;
  readonly children: FakeElement[] = [];
  parent?: FakeElement;
  /** Set on the root element of a window. */
  rootOf?: FakeWindow;
  /** The open menu that shows this element's children. */
  popup?: FakeWindow;
  /** The selected characters of a text field. The caret is at `caret`, and both are equal if nothing is selected. */
  selection = { anchor: 0, caret: 0 };
  /** How many times it has been clicked or its action has been done. */
  clicks = 0;

  constructor(
    readonly role: Role,
    readonly properties: ElementProperties,
  ) {
    if (this.isTextField) properties.value ??= '';
    this.moveCaretToEnd();
  }

  get name(): string {
    return this.properties.name;
  }

  get value(): string | undefined {
    return this.properties.value;
  }

  get checked(): boolean {
    return this.properties.checked === true;
  }

  get isTextField(): boolean {
    return TEXT_FIELDS.includes(this.role);
  }

  get isFocusable(): boolean {
    return FOCUSABLE.includes(this.role);
  }

  /** Whether its children are the items of a menu, which are visible only while that is open. */
  get hasMenu(): boolean {
    return (this.role === 'menuitem' || this.role === 'combobox') && this.children.length > 0;
  }

  /** From the root of its window down to the element itself. */
  get path(): FakeElement[] {
    return [...(this.parent?.path ?? []), this];
  }

  /** The element and its descendants, in reading order. */
  get subtree(): FakeElement[] {
    return [this, ...this.children.flatMap((child) => child.subtree)];
  }

  /** The window whose tree it is in. Undefined once it has been removed. */
  get window(): FakeWindow | undefined {
    return this.rootOf ?? this.parent?.window;
  }

  /** The window or open menu in which it is drawn. Undefined while it is hidden. */
  get drawnIn(): FakeWindow | undefined {
    if (this.properties.hidden) return undefined;
    if (!this.parent) return this.rootOf;
    return this.parent.hasMenu ? this.parent.popup : this.parent.drawnIn;
  }

  update(changes: Partial<ElementProperties>): void {
    Object.assign(this.properties, changes);
    if ('value' in changes) this.moveCaretToEnd();
    if ('name' in changes) this.report({ kind: 'name' });
    if ('value' in changes) this.report({ kind: this.isTextField ? 'text' : 'value' });
    if ('place' in changes || 'scrolled' in changes) this.report({ kind: 'bounds' });
    if ('hidden' in changes) this.report({ kind: 'state', detail: 'visible', on: !changes.hidden });
    for (const detail of ['disabled', 'checked', 'selected'] as const) {
      if (detail in changes) this.report({ kind: 'state', detail, on: changes[detail] === true });
    }
  }

  append(...children: FakeElement[]): this {
    for (const child of children) child.parent = this;
    this.children.push(...children);
    this.report({ kind: 'children', detail: 'insert' });
    return this;
  }

  remove(): void {
    const { parent } = this;
    this.parent = undefined;
    parent?.children.splice(parent.children.indexOf(this), 1);
    parent?.report({ kind: 'children', detail: 'delete' });
  }

  report(change: ElementChange): void {
    this.window?.manager.elementChanged.emit({ element: this, ...change });
  }

  private moveCaretToEnd(): void {
    const end = [...(this.value ?? '')].length;
    this.selection = { anchor: end, caret: end };
  }
}
