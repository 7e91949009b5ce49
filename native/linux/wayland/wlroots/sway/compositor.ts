import { now } from '../../../../../core/base/async';
import type { Rect } from '../../../../../core/base/geometry';
import type { AccessibilityPort } from '../../../../../core/ports/accessibility';
import type { InputState } from '../../../../../core/ports/input-monitor';
import type { WindowRequest } from '../../../../../core/ports/window-control';
import { programName } from '../../../x11/wm/process-name';
import type { Compositor } from '../../common/provider';
import { leftToRight } from '../../wire/outputs';
import { DialogFinder } from './dialogs';
import { SwayIpc } from './ipc';
import { commandsFor } from './requests';
import { isLockerRunning } from './screen-lock';
import { hasFocus, windowsOf, type SwayNode, type SwayWindow } from './tree';

/** Looking for a screen locker reads all of /proc, so the answer is kept this long while the focus stays the same. */
const LOCK_CHECK_MS = 250;

/** sway's windows and monitors, through its IPC. */
export class SwayCompositor implements Compositor {
  readonly omitsMenus = true;
  private readonly dialogs: DialogFinder;
  private readonly subscriptions = new Map<SwayIpc, () => void>();
  private lockCheck?: { focus: string; time: number; isLocked: boolean };

  constructor(
    private readonly sway: SwayIpc,
    accessibility: AccessibilityPort,
  ) {
    this.dialogs = new DialogFinder(accessibility);
  }

  async list(): Promise<SwayWindow[]> {
    const { windows } = await this.read();
    for (const { info } of windows) {
      const name = info.pid === undefined ? undefined : programName(info.pid);
      if (name !== undefined) info.process = name;
    }
    await this.dialogs.mark(windows);
    return windows;
  }

  /** Where keys would go. A lock screen or a launcher that has the keyboard counts as a grab. */
  async readFocus(): Promise<Pick<InputState, 'focus' | 'windows' | 'grabbed'>> {
    const { windows, isGrabbed } = await this.read();
    return {
      focus: windows.find(({ state }) => state.focused)?.info.id,
      windows: windows.map(({ info }) => info.id).sort((a, b) => a - b),
      grabbed: { keyboard: isGrabbed, pointer: isGrabbed },
    };
  }

  async request(id: number, request: WindowRequest): Promise<void> {
    const { windows, isGrabbed } = await this.read();
    const window = windows.find(({ info }) => info.id === id);
    // Behind a lock screen, sway would report the window as focused although the keys go to the lock.
    if (!window || (isGrabbed && request.action === 'focus')) return;
    await this.sway.run(`[con_id=${id}] ${commandsFor(request, window)}`).catch(async (error: unknown) => {
      if ((await this.read()).windows.some(({ info }) => info.id === id)) throw error;
    });
    // sway has no event for a window that is moved or resized within its workspace.
    for (const listener of this.subscriptions.values()) listener();
  }

  /** sway cannot end a subscription, so each has a connection of its own. */
  async onChange(listener: () => void): Promise<() => void> {
    const events = new SwayIpc(this.sway.path);
    this.subscriptions.set(events, listener);
    await Promise.all([events.subscribe('window', () => listener()), events.subscribe('workspace', () => listener())]);
    return () => {
      events.close();
      this.subscriptions.delete(events);
    };
  }

  async monitors(): Promise<Rect[]> {
    const outputs = await this.sway.request<{ active: boolean; rect: Rect }[]>('outputs');
    return outputs
      .filter(({ active }) => active)
      .map(({ rect }) => rect)
      .sort(leftToRight);
  }

  close(): void {
    for (const events of this.subscriptions.keys()) events.close();
  }

  private async read(): Promise<{ windows: SwayWindow[]; isGrabbed: boolean }> {
    const root = await this.sway.request<SwayNode>('tree');
    const windows = windowsOf(root);
    const focus = hasFocus(root) ? `on ${windows.find(({ state }) => state.focused)?.info.id}` : 'none';
    if (this.lockCheck?.focus !== focus || now() - this.lockCheck.time > LOCK_CHECK_MS)
      this.lockCheck = { focus, time: now(), isLocked: focus !== 'none' && isLockerRunning() };
    const isGrabbed = focus === 'none' || this.lockCheck.isLocked;
    if (isGrabbed) for (const { state } of windows) state.focused = false;
    return { windows, isGrabbed };
  }
}
