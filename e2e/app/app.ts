import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect as baseExpect, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import type { Macro } from '../../core/macro/schema';
import type { Step } from '../../core/macro/steps/registry';
import { ensureElectron } from '../../native/shared/electron-runtime/electron-runtime';
import type { AnyDesktop } from '../support/desktop';
import { withoutRootPrivileges } from '../support/faults';
import { withTimeout, WAIT_TIMEOUT_MS, until } from '../support/until';
import { AppWindow } from '../support/windows';

export const expect = baseExpect.configure({ timeout: WAIT_TIMEOUT_MS });
export const HOTKEY = {
  record: 'ctrl+shift+F9',
  play: 'ctrl+shift+F10',
  pause: 'ctrl+shift+F11',
  pick: 'ctrl+shift+F8',
  palette: 'ctrl+shift+F7',
};

export const runtime = (env?: NodeJS.ProcessEnv) => ensureElectron(process.cwd(), () => {}, env);
export const macroText = (steps: Step[], name?: string, head = {}) =>
  JSON.stringify({ format: 'pianola', version: 1, name, ...head, steps });

/** A data folder for the app. */
export class Home {
  readonly library: string;

  constructor(readonly path: string) {
    this.library = join(path, 'macros');
    mkdirSync(this.library, { recursive: true });
  }

  write(name: string, content: Step[] | string, head = {}): void {
    writeFileSync(
      join(this.library, `${name}.pianola.json`),
      Array.isArray(content) ? macroText(content, undefined, head) : content,
    );
  }

  read(name: string): Macro {
    return JSON.parse(readFileSync(join(this.library, `${name}.pianola.json`), 'utf8'));
  }

  files(): string[] {
    return readdirSync(this.library).filter((file) => file.endsWith('.pianola.json'));
  }

  macros(): Macro[] {
    return this.files().map((file) => JSON.parse(readFileSync(join(this.library, file), 'utf8')));
  }
}

/**
 * Chromium does not announce a window that had been made, but had not begun to load, when Playwright connected. It does
 * once any debugger has asked for that window.
 */
async function pageOf(electron: ElectronApplication): Promise<Page> {
  if (electron.windows().length === 0) {
    await electron.evaluate(() => {
      for (const contents of process.mainModule!.require('electron').webContents.getAllWebContents()) {
        contents.debugger.attach();
        contents.debugger.detach();
      }
    });
  }
  return electron.firstWindow();
}

/** The real app, driven through its page. */
export class App {
  /** What the page has thrown or logged as an error, breaches of its content security policy included. */
  readonly errors: string[] = [];
  readonly exited: Promise<number | string | null>;
  readonly pid: number;
  window!: AppWindow;

  private constructor(
    private readonly desktop: AnyDesktop,
    private readonly electron: ElectronApplication,
    readonly page: Page,
    readonly home: Home,
  ) {
    this.pid = electron.process().pid!;
    this.exited = new Promise((resolve) => electron.process().once('exit', (code, signal) => resolve(code ?? signal)));
    const watch = (each: Page) => {
      each.setDefaultTimeout(WAIT_TIMEOUT_MS);
      each.on('pageerror', (error) => this.errors.push(error.message));
      each.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    };
    watch(page);
    electron.on('window', watch);
  }

  static async launch(
    desktop: AnyDesktop & { launcherFor?(executable: string): string },
    { home = new Home(desktop.newPath('-home')), file = '', env = {}, obedient = false } = {},
  ) {
    const { executable, args } = await runtime(desktop.env);
    const electron = await _electron.launch({
      executablePath: obedient
        ? withoutRootPrivileges(desktop, executable)
        : (desktop.launcherFor?.(executable) ?? executable),
      // There is no graphics card, and looking for one costs every start a second.
      args: [...args, '--disable-gpu', ...(file ? [file] : [])],
      env: { ...desktop.env, PIANOLA_HOME: home.path, ...env },
    });
    const app = new App(desktop, electron, await pageOf(electron), home);
    app.window = await AppWindow.find(desktop, 'Pianola');
    await expect(app.status).not.toHaveText('Starting');
    return app;
  }

  get status() {
    return this.page.getByRole('status', { name: 'Status', includeHidden: true });
  }

  get macros() {
    return this.page.getByRole('tree', { name: 'Macros' }).locator('[role=treeitem]:not([aria-expanded])');
  }

  get steps() {
    return this.page.getByRole('tree', { name: 'Steps' }).getByRole('treeitem');
  }

  get notices() {
    return this.page.getByRole('region', { name: 'Notices' });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByLabel(name, { exact: true }).and(this.page.locator('input, textarea, select'));
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  /** Waits until a run asks a question in its small window, and returns the dialog. */
  question(): Promise<Locator> {
    return this.popup('question.html');
  }

  /** Answers a run's question: fills in the fields with these labels, and presses Enter or else a button. */
  async answer(values: Record<string, string>, button?: string): Promise<void> {
    const dialog = await this.question();
    for (const [label, value] of Object.entries(values)) await dialog.getByLabel(label, { exact: true }).fill(value);
    if (button) await dialog.getByRole('button', { name: button, exact: true }).click();
    else await dialog.page().keyboard.press('Enter');
  }

  /** Waits until the macro palette is open, and returns its dialog. */
  palette(): Promise<Locator> {
    return this.popup('palette.html');
  }

  private async popup(file: string): Promise<Locator> {
    const page = await until(`the page ${file}`, () =>
      this.electron.windows().find((each) => each.url().endsWith(file)),
    );
    const dialog = page.getByRole('dialog');
    await expect(dialog).toBeVisible();
    return dialog;
  }

  /** Chooses a command from the menu bar. */
  async pick(menu: string, item: string): Promise<void> {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: menu }).click();
    await this.page.getByRole('menu').getByLabel(item).click();
  }

  /** Runs some code in the main process. */
  inMain<T, Argument>(code: (electron: any, argument: Argument) => T, argument?: Argument): Promise<T> {
    return this.electron.evaluate(
      (_, [source, value]) => (0, eval)(`(${source})`)(process.mainModule!.require('electron'), value),
      [String(code), argument],
    );
  }

  /** Makes the next file dialog answer with a path. */
  async willChoose(path: string): Promise<void> {
    await this.inMain(({ dialog }, file) => {
      dialog.showOpenDialog = () => ({ filePaths: [file] });
    }, path);
  }

  macro(name: string) {
    return this.macros.and(this.page.getByRole('treeitem', { name, exact: true }));
  }

  folder(name: string) {
    const folders = this.page.getByRole('tree', { name: 'Macros' }).locator('[aria-expanded]');
    return folders.and(this.page.getByRole('treeitem', { name, exact: true }));
  }

  async is(status: string): Promise<void> {
    // The page learns of a run a moment after it has begun, and says "Ready" until then.
    const activity = () => this.page.evaluate(async () => (await (globalThis as any).pianola.getState()).activity.kind);
    if (status === 'Ready') await expect.poll(activity).toBe('idle');
    await expect(this.status).toHaveText(status);
  }

  /** Puts a macro in the library, and selects it. */
  async load(name: string, steps: Step[]): Promise<void> {
    this.home.write(name, steps);
    await this.macro(name).click();
    await expect(this.steps.first()).toBeVisible();
  }

  /** Where a button is on the screen, for a click that goes through the X server. */
  async placeOf(name: string) {
    const [box, origin] = await Promise.all([this.button(name).boundingBox(), this.window.origin()]);
    return { x: Math.round(origin.x + box!.x + box!.width / 2), y: Math.round(origin.y + box!.y + box!.height / 2) };
  }

  async isVisible(): Promise<boolean> {
    return (await this.desktop.run('xwininfo', '-id', String(this.window.id))).includes('IsViewable');
  }

  /** Closes the window as its title bar's button does. */
  async closeWindow(): Promise<void> {
    await this.desktop.run('wmctrl', '-i', '-c', String(this.window.id));
  }

  enginePid(): Promise<number> {
    return until('the engine', () =>
      this.electron.evaluate(() => {
        const { app } = process.mainModule!.require('electron');
        return app.getAppMetrics().find(({ name }) => name === 'Pianola engine')?.pid;
      }),
    );
  }

  /** Asks the app to quit, and returns its exit code. The request is not awaited, as a frozen app never answers. */
  quit(): Promise<number | string | null> {
    // Playwright's own `close` cannot reach the `app` of Electron 25. An app that has ended already rejects.
    this.electron.evaluate(() => process.mainModule!.require('electron').app.quit()).catch(() => {});
    return withTimeout('the app to quit', this.exited).catch((error) => {
      process.kill(this.pid, 'SIGKILL');
      throw error;
    });
  }
}
