import { ElementGoneError, type ElementRef } from '../../../core/model/elements/node';
import type { Handle } from '../api/library';
import { processName } from '../wm/process-name';
import { isTopLevel, ownerOf } from '../wm/read-window';
import { listWindows } from '../wm/window-list';
import { ComScope } from './accessible';
import { parentOf } from './control-messages';
import type { Element } from './element';
import { appRef, parseRef } from './refs';
import { WindowElement } from './window-element';

/** The elements read during one request. Each window is read once, and the cache is discarded so it cannot go stale. */
export class RequestScope {
  readonly com = new ComScope();
  private readonly windows = new Map<Handle, WindowElement>();

  app(pid: number): Element {
    const role = 'application';
    // Sort by handle, which is roughly oldest first. The stacking order would change with every click.
    const ids = (): Handle[] => listWindows().flatMap((window) => (window.pid === pid ? [window.id] : []));
    return {
      ref: appRef(pid),
      properties: { role, nativeRole: role, name: processName(pid) ?? '', states: ['visible', 'showing', 'enabled'] },
      children: () =>
        ids()
          .sort((a, b) => (a & 0xffff) - (b & 0xffff))
          .flatMap((id) => this.window(id) ?? []),
      bounds: () => undefined,
    };
  }

  /** Returns undefined if the window no longer exists. */
  window(id: Handle): WindowElement | undefined {
    if (this.windows.has(id)) return this.windows.get(id);
    const { pid } = ownerOf(id);
    const parent = pid ? (isTopLevel(id) ? this.app(pid) : this.window(parentOf(id))) : undefined;
    if (parent) this.windows.set(id, new WindowElement(this, id, parent));
    return this.windows.get(id);
  }

  find(ref: ElementRef): Element {
    const { pid, window, steps } = parseRef(ref);
    let element: Element | undefined;
    if (window === undefined) element = processName(pid) === undefined ? undefined : this.app(pid);
    else element = ownerOf(window).pid === pid ? this.window(window) : undefined;
    for (const step of steps) {
      const wanted: string = `${element?.ref}/${step}`;
      element = element?.children().find((child) => child.ref === wanted);
    }
    if (!element) throw new ElementGoneError();
    return element;
  }
}
