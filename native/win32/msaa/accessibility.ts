// The accessibility port for Windows, built on Microsoft Active Accessibility (MSAA). It takes element refs, forwards
// each call to a reader process (readers.ts, service.ts), and returns plain `ElementNode` data.

import { DESKTOP_REF, ElementGoneError, type ElementNode } from '../../../core/model/elements/node';
import {
  AppNotRespondingError,
  type AccessibilityPort,
  type AppInfo,
  type SnapshotOptions,
} from '../../../core/ports/accessibility';
import { user32 } from '../api/user32';
import type { MessageThread } from '../thread/message-thread';
import { elevationError } from '../wm/elevation';
import { keyboardWindow } from '../wm/gui-thread';
import { scaleAt, screenBounds } from '../wm/monitors';
import { ownerOf, readWindow, topLevelOf } from '../wm/read-window';
import { listWindows, windowAt } from '../wm/window-list';
import { listen } from './events';
import { appName, type Readers } from './readers';
import { appRef, parseRef, windowRef } from './refs';

/** Lists every process that has a window as an application. */
function listApps(): (AppInfo & { pid: number })[] {
  const pids = [...new Set(listWindows().map(({ pid }) => pid!))].sort((a, b) => a - b);
  return pids.map((pid) => {
    const problem = elevationError(pid)?.message;
    return { ref: appRef(pid), name: appName(pid), pid, ...(problem && { problem }) };
  });
}

const syntheticNode = (ref: string, role: 'desktop' | 'application', name: string, childCount = 0): ElementNode => ({
  ref,
  role,
  nativeRole: role,
  name,
  states: ['visible', 'showing', 'enabled'],
  childCount,
});

const desktopNode = (withBounds = true): ElementNode => ({
  ...syntheticNode(DESKTOP_REF, 'desktop', '', listApps().length),
  ...(withBounds && { bounds: screenBounds() }),
});

export function createAccessibility(readers: Readers, thread: MessageThread): AccessibilityPort {
  const pidOf = (ref: string): number => parseRef(ref).pid;

  async function snapshot(root: string, options: SnapshotOptions = {}): Promise<ElementNode> {
    const { depth, fields, only } = options;
    if (root !== DESKTOP_REF) {
      const limits = { fields, only, ...(Number.isFinite(depth) && { depth }) };
      return readers.call(pidOf(root), options, 'snapshot', root, limits);
    }
    const desktop = desktopNode(fields?.includes('bounds') ?? false);
    if (depth === 0) return desktop;
    const read = async ({ ref, name, problem }: AppInfo): Promise<ElementNode[]> => {
      try {
        if (problem) return [{ ...syntheticNode(ref, 'application', name), problem }];
        return [await snapshot(ref, { ...options, depth: depth === undefined ? undefined : depth - 1 })];
      } catch (error) {
        if (error instanceof ElementGoneError) return [];
        if (!(error instanceof AppNotRespondingError)) throw error;
        return [{ ...syntheticNode(ref, 'application', name), problem: error.message }];
      }
    };
    const children = (await Promise.all(listApps().map(read))).flat();
    return { ...desktop, children, childCount: children.length };
  }

  return {
    apps: async () => listApps(),
    snapshot,

    async fill(nodes, fields, options) {
      const own = nodes.filter(({ ref }) => ref !== DESKTOP_REF);
      const fillProgram = async (pid: number): Promise<void> => {
        const group = own.filter(({ ref }) => pidOf(ref) === pid);
        const read = await readers.call(
          pid,
          options,
          'fields',
          group.map(({ ref }) => ref),
          fields,
        );
        group.forEach((node, i) => Object.assign(node, read[i]));
      };
      await Promise.all([...new Set(own.map(({ ref }) => pidOf(ref)))].map(fillProgram));
    },

    async details(ref, options) {
      if (ref === DESKTOP_REF)
        return { ...desktopNode(), description: '', help: '', shortcut: '', actions: [], app: '' };
      return { parent: DESKTOP_REF, ...(await readers.call(pidOf(ref), options, 'details', ref)) };
    },

    ancestorPath: async (ref, options) =>
      ref === DESKTOP_REF ? [desktopNode()] : readers.call(pidOf(ref), options, 'ancestorPath', ref),

    async rootOf({ id, type }) {
      const { pid } = ownerOf(id);
      if (!pid || elevationError(pid)) return undefined;
      return type === 'popup' ? appRef(pid) : windowRef(pid, id);
    },

    explainAbsence: async ({ id }) => elevationError(ownerOf(id).pid)?.message ?? 'the window has closed',

    async windowOf(ref) {
      const { pid, window } = ref === DESKTOP_REF ? { pid: 0, window: undefined } : parseRef(ref);
      if (window === undefined) return undefined;
      if (ownerOf(window).pid !== pid) throw new ElementGoneError();
      return user32.IsWindowVisible(topLevelOf(window)) ? readWindow(topLevelOf(window)) : undefined;
    },

    async at(point, options) {
      const window = windowAt(point) ?? 0;
      const { pid } = ownerOf(window);
      return !pid || elevationError(pid) ? [] : readers.call(pid, options, 'at', window, { x: point.x, y: point.y });
    },

    async focused(options) {
      const window = keyboardWindow();
      const { pid } = ownerOf(window);
      return !pid || elevationError(pid) ? undefined : readers.call(pid, options, 'focused', window);
    },

    async caretText(options) {
      const window = keyboardWindow();
      const { pid } = ownerOf(window);
      return !pid || elevationError(pid) ? undefined : readers.call(pid, options, 'caretText', window);
    },

    scaleOf: async (ref) => scaleAt(ref === DESKTOP_REF ? 0 : (parseRef(ref).window ?? 0)),
    act: async (ref, action, options) => readers.call(pidOf(ref), options, 'act', ref, action ?? null),
    setValue: async (ref, value, options) => readers.call(pidOf(ref), options, 'setValue', ref, value),
    focus: async (ref, options) => readers.call(pidOf(ref), options, 'focus', ref),
    select: async (ref, options) => readers.call(pidOf(ref), options, 'select', ref),
    scrollIntoView: async (ref, options) => readers.call(pidOf(ref), options, 'scrollIntoView', ref),
    listen: (listener) => listen(readers, thread, listener),
  };
}
