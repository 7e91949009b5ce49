import { ignoreError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import type { Point, Rect, Size } from '../../../../core/base/geometry';
import type { WindowRequest } from '../../../../core/ports/window-control';
import { programName } from '../../x11/wm/process-name';
import type { Compositor, CompositorWindow } from '../common/provider';
import type { ScriptWindow } from './protocol';
import type { ScriptHost } from './script-host';

/** KWin gives the largest integer for a size that has no limit. */
const UNLIMITED = 2 ** 24;

/** 31 bits of KWin's random id, so that every process has the same number for a window. */
const numberOf = (uuid: string): number => parseInt(uuid.replace('{', '').slice(0, 8), 16) >>> 1;

const mapSize = ({ width, height }: Size, map: (length: number) => number): Size => ({
  width: map(width),
  height: map(height),
});

/** A menu has no app id of its own. */
function classOf(window: ScriptWindow, all: ScriptWindow[]): string {
  const parent = window.type === 'popup' ? all.find(({ id }) => id === window.parent) : undefined;
  return parent ? classOf(parent, all) : window.class;
}

function toCompositorWindow(window: ScriptWindow, all: ScriptWindow[]): CompositorWindow {
  const pid = window.pid > 0 ? window.pid : undefined;
  return {
    info: {
      id: numberOf(window.id),
      title: window.title,
      class: classOf(window, all),
      type: window.type,
      ...(pid && { pid, process: programName(pid) }),
      bounds: window.client,
      frame: window.frame,
      ...(window.parent && { parent: numberOf(window.parent) }),
      ...(window.isModal && { modal: true }),
      visible: window.isVisible,
    },
    openingOrder: window.openingOrder,
    state: window.state,
    buffer: window.buffer,
    isXwayland: window.isXwayland,
    limits: {
      min: mapSize(window.minSize, (length) => Math.max(1, length)),
      max: mapSize(window.maxSize, (length) => (length > 0 && length < UNLIMITED ? length : Infinity)),
      base: { width: 0, height: 0 },
      step: { width: 1, height: 1 },
    },
  };
}

/** KWin's windows and monitors, as Pianola's script reports them. */
export class KWinCompositor implements Compositor {
  private readonly listeners = new Set<() => void>();

  constructor(private readonly script: ScriptHost) {
    script.onChange = () => this.listeners.forEach((listener) => listener());
  }

  async list(): Promise<CompositorWindow[]> {
    const windows = await this.script.send('list');
    return windows.map((window) => toCompositorWindow(window, windows));
  }

  async request(id: number, request: WindowRequest): Promise<void> {
    if (request.action === 'rename') {
      throw new DesktopError("KWin does not let a program change another's title.", 'Leave out the step that renames.');
    }
    const window = (await this.script.send('list')).find((each) => numberOf(each.id) === id);
    if (window) await this.script.send('request', { id: window.id, request });
  }

  async onChange(listener: () => void): Promise<() => void> {
    const own = (): void => listener();
    this.listeners.add(own);
    await this.script.send('reportChanges', true);
    return () => {
      this.listeners.delete(own);
      if (this.listeners.size === 0) this.script.send('reportChanges', false).catch(ignoreError('desktop'));
    };
  }

  monitors(): Promise<Rect[]> {
    return this.script.send('monitors');
  }

  pointer(): Promise<Point> {
    return this.script.send('pointer');
  }

  async at({ x, y }: Point): Promise<number | undefined> {
    const id = await this.script.send('windowAt', { x, y });
    return id === null ? undefined : numberOf(id);
  }
}
