import { contains, type Point, type Rect } from '../../../base/geometry';
import type { ElementChange, FakeElement } from './element';
import { Emitter } from './emitter';
import { boundsOf, contentSize } from './layout';
import { FakeWindow, type WindowOptions } from './window';

export const SCREEN: Rect = { x: 0, y: 0, width: 1280, height: 800 };

/** The windows of the fake desktop, with their stacking order and the keyboard focus. */
export class WindowManager {
  /** From the bottom to the top. */
  stack: FakeWindow[] = [];
  focused?: FakeWindow;
  /** A window has come, gone, moved, been renamed or got the focus. */
  readonly changed = new Emitter();
  readonly elementChanged = new Emitter<ElementChange & { element: FakeElement }>();

  /** The open menus, the outermost first. */
  get menus(): FakeWindow[] {
    return this.stack.filter(({ type }) => type === 'popup');
  }

  get(id: number | undefined): FakeWindow | undefined {
    return this.stack.find((window) => window.id === id);
  }

  at(point: Point): FakeWindow | undefined {
    if (!contains(SCREEN, point)) return undefined;
    return this.stack.findLast(({ minimized, frame }) => !minimized && contains(frame, point));
  }

  /** Opens a window on top. Its first focusable element gets its keys. */
  open(options: WindowOptions, ...children: FakeElement[]): FakeWindow {
    const window = new FakeWindow(this, options);
    window.root.append(...children);
    window.focusedElement = window.elements.find(({ isFocusable }) => isFocusable);
    this.restack(window, 'top');
    window.root.report({ kind: 'windowOpen' });
    if (options.takesFocus !== false) this.focus(window);
    return window;
  }

  /** Shows the children of a menu item or combo box in a menu. A submenu opens beside its item, and others below. */
  openMenu(owner: FakeElement): void {
    const { program, options } = owner.window!;
    const { x, y, width, height } = boundsOf(owner) ?? SCREEN;
    const isSubmenu = owner.drawnIn?.type === 'popup';
    const bounds = { ...(isSubmenu ? { x: x + width, y } : { x, y: y + height }), ...contentSize(owner) };
    this.closeMenus(owner.drawnIn);
    owner.popup = new FakeWindow(this, { title: '', class: options.class, type: 'popup', program, bounds }, owner);
    this.restack(owner.popup, 'top');
    owner.report({ kind: 'state', detail: 'expanded', on: true });
  }

  /** Closes the open menus, apart from `kept` and those that lead to it. */
  closeMenus(kept?: FakeWindow): void {
    const { menus } = this;
    for (const menu of menus.slice(kept ? menus.indexOf(kept) + 1 : 0)) this.close(menu);
  }

  close(window: FakeWindow): void {
    const belongs = ({ options, root }: FakeWindow): boolean => options.parent === window || root.window === window;
    for (const other of this.stack.filter((each) => each !== window && belongs(each))) this.close(other);
    if (window.type === 'popup') window.root.popup = undefined;
    else window.root.report({ kind: 'windowClose' });
    this.stack = this.stack.filter((each) => each !== window);
    this.passFocusFrom(window);
  }

  minimize(window: FakeWindow): void {
    window.minimized = true;
    this.passFocusFrom(window);
  }

  /** Shows, raises and focuses a window. If a modal dialog blocks it, the dialog gets the focus. */
  activate(window: FakeWindow): void {
    if (!window.isOpen) return;
    window.minimized = false;
    this.restack(window, 'top');
    if (window.blocker) this.activate(window.blocker);
    else this.focus(window);
  }

  focus(window: FakeWindow | undefined): void {
    const previous = this.focused;
    if (window === previous) return;
    this.focused = window;
    previous?.root.report({ kind: 'windowDeactivate' });
    window?.root.report({ kind: 'windowActivate' });
    this.changed.emit();
  }

  /** Moves a window within its layer. Menus are above the windows that are kept on top, and those above all others. */
  restack(window: FakeWindow, to: 'top' | 'bottom'): void {
    const layerOf = ({ type, onTop }: FakeWindow): number => (type === 'popup' ? 2 : Number(onTop));
    const others = this.stack.filter((each) => each !== window);
    this.stack = (to === 'top' ? [...others, window] : [window, ...others]).sort((a, b) => layerOf(a) - layerOf(b));
    this.changed.emit();
  }

  private passFocusFrom(window: FakeWindow): void {
    const { parent } = window.options;
    const top = this.stack.findLast(({ minimized, type }) => !minimized && type !== 'popup');
    if (this.focused === window) this.focus(parent?.isOpen ? parent : top);
    this.changed.emit();
  }
}
