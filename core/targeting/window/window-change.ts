import { now } from '../../base/async';
import { ignoreUnlessAborted } from '../../base/debug';
import { InputError, PianolaError, TimeoutError } from '../../base/errors';
import { samePoint, type Size } from '../../base/geometry';
import type { Progress } from '../../base/progress';
import { quote } from '../../base/text/format';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import type { WindowDetails, WindowRequest } from '../../ports/window-control';
import { WindowActivator, nameOfWindow } from './activator';
import { allowedSize, formatSize, obstructingWindow } from './window-rules';

/** A window manager may ignore a request that comes while it is busy with the window. */
const RETRY_MS = 250;
/** The minimum timeout. Even a step with a timeout of zero must give the window manager time to respond. */
const MIN_TIMEOUT_MS = 1000;
const MAX_TITLE_LENGTH = 4000;
const FOR_TOP_LEVEL = ['activate', 'minimize', 'maximize', 'restore', 'close', 'keepOnTop', 'stopKeepingOnTop'];

export type WindowChange =
  | Exclude<WindowRequest, { action: 'resize' }>
  | { action: 'activate' | 'restore' }
  | ({ action: 'resize'; outer?: boolean } & Size);

/** Describes how a window differs from the wanted state, or returns false if it is in that state. */
type StateCheck = (window: WindowDetails) => string | false | Promise<string | false>;

export class WindowClosedError extends PianolaError {
  override readonly name = 'WindowClosedError';

  constructor(window: WindowInfo) {
    super(`${nameOfWindow(window)} has closed`);
  }
}

/** Applies changes to one window, and waits until each change has taken effect. */
export class WindowChanger {
  private readonly progress: Progress;

  constructor(
    private readonly desktop: Desktop,
    private readonly window: WindowInfo,
    progress: Progress,
  ) {
    this.progress = progress.timeout < MIN_TIMEOUT_MS ? progress.within(MIN_TIMEOUT_MS) : progress;
  }

  async apply(change: WindowChange): Promise<void> {
    const { action } = change;
    const { info, container, forbidden, state } = await this.read();
    const name = nameOfWindow(info);
    if (container !== undefined && FOR_TOP_LEVEL.includes(action))
      throw new PianolaError(`${name} is part of another window, so "${action}" does not apply to it`);
    if (forbidden.some((each) => each === action) && !state.fullscreen)
      throw new PianolaError(`the window manager does not allow "${action}" for ${name}`);
    switch (change.action) {
      case 'activate':
        return this.activate();
      case 'focus':
        if (!info.visible) throw new PianolaError(`${name} is not on show, so it cannot take the focus; activate it`);
        return this.confirm(change, ({ state }) => !state.focused && 'does not have the keyboard');
      case 'raise':
        return this.restack('raise');
      case 'lower':
        return this.restack('lower');
      case 'minimize':
        return this.confirm(change, ({ state }) => !state.minimized && 'is not minimised');
      case 'maximize':
        await this.unminimize();
        return this.confirm(change, ({ state }) => !state.maximized && 'is not maximised');
      case 'restore':
        await this.unminimize();
        return this.unmaximize();
      case 'unmaximize':
        return this.unmaximize();
      case 'keepOnTop':
        return this.confirm(change, ({ state }) => !state.onTop && 'is not kept on top');
      case 'stopKeepingOnTop':
        return this.confirm(change, ({ state }) => state.onTop && 'is still kept on top');
      case 'move': {
        const to = { ...change, x: Math.round(change.x), y: Math.round(change.y) };
        await this.unmaximize();
        return this.confirm(
          to,
          ({ info: { frame } }) => !samePoint(frame, to) && `is at ${frame.x},${frame.y}, not ${to.x},${to.y}`,
        );
      }
      case 'resize':
        return this.resize(change);
      case 'rename':
        if (change.title.length > MAX_TITLE_LENGTH || /[\p{Cc}\p{Cs}]/u.test(change.title))
          throw new InputError(`a title is one line of at most ${MAX_TITLE_LENGTH} characters`);
        return this.confirm(change, ({ info }) => info.title !== change.title && `is not ${quote(change.title)}`);
      case 'close':
        await this.desktop.windowControl.request(info.id, change);
        return this.closed(this.progress);
    }
  }

  /** The window's current details, or undefined once it is closed. The pid is compared because ids are reused. */
  async look(): Promise<WindowDetails | undefined> {
    const details = await this.desktop.windowControl.details(this.window.id);
    return details?.info.pid === this.window.pid ? details : undefined;
  }

  async read(): Promise<WindowDetails> {
    const details = await this.look();
    if (!details) throw new WindowClosedError(this.window);
    return details;
  }

  async closed(progress: Progress): Promise<void> {
    await progress.watch(
      (wake) => this.desktop.windows.onChange(wake),
      async () => {
        const { info } = (await this.look()) ?? {};
        if (!info) return true;
        const dialog = (await this.desktop.windows.list()).find(({ parent }) => parent === info.id);
        progress.note(`${nameOfWindow(info)} is still open${dialog ? `, with the dialog ${quote(dialog.title)}` : ''}`);
        return undefined;
      },
    );
  }

  /** Raises a window that has the focus. A timeout is ignored, because tiled windows cannot be raised. */
  async front(): Promise<void> {
    if (this.window.type === 'popup') return;
    await new WindowChanger(this.desktop, this.window, this.progress.briefly()).restack('raise').catch((error) => {
      if (!(error instanceof TimeoutError || error instanceof WindowClosedError)) throw error;
    });
  }

  private async activate(): Promise<void> {
    const activator = new WindowActivator(this.desktop.windows, { move: () => undefined }, 'keyboard', this.progress);
    await this.progress.until(async () => {
      const { info, arriving } = await this.read();
      return ((await activator.ready(info)) && !arriving) || undefined;
    });
    await this.front();
  }

  private async unminimize(): Promise<void> {
    await this.confirm('show', ({ state }) => state.minimized && 'is still minimised');
  }

  private unmaximize(): Promise<void> {
    return this.confirm(
      { action: 'unmaximize' },
      ({ stretched, state }) => (stretched || state.fullscreen) && 'is still maximised',
    );
  }

  private async resize({ width, height, outer }: Size & { outer?: boolean }): Promise<void> {
    await this.unmaximize();
    const window = await this.read();
    const { frame, bounds } = window.info;
    const inner = { width: width - frame.width + bounds.width, height: height - frame.height + bounds.height };
    const size = allowedSize(window, outer ? inner : { width, height });
    const wanted = formatSize(size);
    await this.confirm(
      { action: 'resize', ...size },
      ({ info }) => formatSize(info.bounds) !== wanted && `is ${formatSize(info.bounds)}, not ${wanted}`,
    );
  }

  private restack(action: 'raise' | 'lower'): Promise<void> {
    const { windows, windowControl } = this.desktop;
    const side = action === 'raise' ? 'above' : 'below';
    return this.confirm({ action }, async (window) => {
      const { container } = window;
      const ids = await (container === undefined
        ? windows.list().then((all) => all.map(({ id }) => id))
        : windowControl.subWindows(container));
      const stack = (await Promise.all(ids.map((id) => windowControl.details(id)))).filter((each) => !!each);
      const other = obstructingWindow(window, stack, side);
      return !!other && `still has ${nameOfWindow(other)} ${side} it`;
    });
  }

  /**
   * Repeats a request until the window is in the wanted state, and is still in it after the window manager and the
   * program have processed their events.
   */
  private async confirm(request: WindowRequest | 'show', check: StateCheck): Promise<void> {
    const { desktop, progress } = this;
    const { windows, windowControl } = desktop;
    const { id } = this.window;
    let requestedAt = -Infinity;
    const holds = async (): Promise<boolean> => {
      const window = await this.read();
      const problem = (await check(window)) || (window.arriving && 'is still on its way');
      if (problem) progress.note(`${nameOfWindow(window.info)} ${problem}`);
      return !problem;
    };
    if (await holds()) return;
    await progress.until(async () => {
      if (now() - requestedAt >= RETRY_MS) {
        requestedAt = now();
        await (request === 'show' ? windows.activate(id) : windowControl.request(id, request));
        await windowControl.waitForWindowManager();
      }
      if (!(await holds())) return undefined;
      await windows.waitForInputIdle(id, progress.briefly()).catch(ignoreUnlessAborted(progress.signal, 'play'));
      await windowControl.waitForWindowManager();
      return (await holds()) || undefined;
    });
  }
}
