import { readFile } from 'node:fs/promises';
import { app, clipboard } from 'electron';
import { within } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { system } from '../../native/platform/system';
import type { Handlers } from '../ipc/contract';
import { openGateway, sendEvent } from '../ipc/gateway';
import { Macros } from '../library/macros';
import { createScript, listScripts, readScript, removeScript, saveScript } from '../library/scripts';
import { hideText } from '../library/secrets';
import { HotkeySettings } from '../run/hotkeys';
import { RunController } from '../run/run-controller';
import { cleanOldRuns, openTrace, readRunPicture, traceFolderOf } from '../run/runs';
import { TestRunner } from '../run/test-runner';
import { TriggerManager } from '../run/triggers';
import { Messages } from '../shell/messages';
import { TYPES_FILE } from '../shell/paths';
import { changePreferences, loadPreferences, setStartAtLogin } from '../shell/preferences';
import { Store } from '../shell/state';
import { showTray } from '../shell/tray';
import { MainWindow } from '../shell/window';
import { TargetPicker } from '../workers/target-picker';
import type { EngineEvent } from '../workers/engine/protocol';
import { ExplorerClient } from '../workers/explorer-client';
import { Supervisor } from '../workers/supervisor';
import { importExportHandlers, importInto, isFromOtherTool } from './import-export';
import { askForFile, editorHandlers } from './editor-handlers';

/** The window waits at most this long for the engine, so that the hotkeys work as soon as the window appears. */
const ENGINE_WAIT_MS = 3000;

/**
 * Creates and connects the parts of the main process. IPC requests, tray commands and engine events come in. Changes to
 * the application state go out to the window and the tray.
 */
export class Application {
  private readonly store = new Store();
  private readonly window = new MainWindow();
  readonly messages = new Messages(this.store, this.window);
  private readonly macros = new Macros(this.store, this.messages);
  private readonly hotkeys: HotkeySettings = new HotkeySettings(this.store, this.messages, () =>
    this.supervisor.ready(),
  );
  private readonly supervisor: Supervisor = new Supervisor(this.store, this.messages, {
    onEvent: (event) => this.onEngineEvent(event),
    onOpen: (engine) => this.hotkeys.install(engine),
    onCrash: () => this.macros.recover(),
  });
  private readonly runController = new RunController({
    store: this.store,
    messages: this.messages,
    macros: this.macros,
    supervisor: this.supervisor,
    window: this.window,
  });
  private readonly explorer = new ExplorerClient(this.store, this.messages, this.window, (event) =>
    sendEvent(this.window.browser.webContents, 'explorerEvent', event),
  );
  private readonly targetPicker = new TargetPicker(this.store, this.window, this.explorer, this.supervisor);
  private readonly testRunner = new TestRunner(this.store, this.macros);
  private firstLayout = '';
  private hidesWithoutTray = false;

  async start(file: string | undefined, hidden: boolean): Promise<void> {
    const { store, window, messages, macros, runController } = this;
    const engineReady = this.supervisor.start();
    await loadPreferences(store);
    window.layout = store.state.preferences.layout;
    this.firstLayout = JSON.stringify(window.layout);
    new TriggerManager(store, messages, this.supervisor, (id, isStillDue) =>
      runController.play({ trigger: { id }, isStillDue }),
    );
    const page = window.browser.webContents;
    openGateway(page, this.handlers());
    store.subscribe((change) => sendEvent(page, 'stateChanged', change));
    window.browser.on('blur', () => this.hotkeys.cancel());
    window.browser.on('close', (event) => {
      event.preventDefault();
      void messages.report(this.closeWindow());
    });
    showTray(store, {
      record: () => void runController.record(),
      play: () => void runController.play(),
      togglePause: () => void messages.report(runController.togglePause()),
      stop: () => void runController.stop('tray'),
      toggleTriggers: () =>
        void messages.report(changePreferences(store, { triggers: !store.state.preferences.triggers })),
      show: () => window.show(),
      quit: () => void this.quit(),
    });

    await Promise.all([
      window.load(() => this.onPageCrash()),
      messages.report(macros.start()),
      within(ENGINE_WAIT_MS, engineReady),
    ]);
    await messages.report(cleanOldRuns(messages));
    await messages.report(macros.recover());
    if (!hidden) await this.show(file);
  }

  async show(file?: string): Promise<void> {
    if (file) await this.messages.report(this.open(file));
    this.window.show();
  }

  /** Stops the current activity, and saves a recording that is in progress. */
  async shutDown(): Promise<void> {
    this.explorer.close();
    await Promise.all([this.runController.stop(), this.testRunner.stop()]);
    await this.macros.unsaved.waitUntilSaved();
    const { layout } = this.window;
    if (JSON.stringify(layout) !== this.firstLayout)
      await changePreferences(this.store, { layout }).catch(ignoreError('app'));
    await this.supervisor.close();
  }

  private async quit(): Promise<void> {
    const { unsaved } = this.macros;
    if (!(await unsaved.waitUntilSaved()) && !(await this.messages.ask({ kind: 'unsaved' }))) return;
    unsaved.set(false);
    app.quit();
  }

  private async open(file: string): Promise<void> {
    const folder = traceFolderOf(file);
    if (folder) await openTrace(this.store, this.macros, folder);
    else await ((await isFromOtherTool(file)) ? importInto(this.macros, this.messages, file) : this.macros.open(file));
  }

  /** Uses an 'info' notice, which does not raise the window, so that a recording or a run is not disturbed. */
  private onPageCrash(): Promise<void> {
    const loss = this.macros.unsaved.any ? ' Your last change was not saved yet, and is lost.' : '';
    this.macros.unsaved.set(false);
    this.messages.notify('info', `Pianola's window ended unexpectedly, and has been loaded again.${loss}`);
    return this.runController.idle();
  }

  private onEngineEvent(event: EngineEvent): void {
    if (event.kind === 'listening') this.hotkeys.onListening();
    else if (event.kind === 'pick') this.targetPicker.pick(event.point);
    else if (event.kind === 'triggerFault') this.messages.notify('warning', event.text);
    else if (event.kind === 'saved') void this.messages.report(this.macros.savedLate(event.entry));
    else this.runController.onEvent(event);
  }

  private async closeWindow(): Promise<void> {
    // Without a tray, a hidden app has no visible icon. Ask first, and explain how to get the window back.
    if (!this.hidesWithoutTray && !(await system.hasTrayHost())) {
      if (!(await this.messages.ask({ kind: 'close' }))) return;
      this.hidesWithoutTray = true;
    }
    this.messages.answer(null);
    this.window.browser.hide();
  }

  private handlers(): Handlers {
    const { store, messages, macros, runController, hotkeys, explorer, targetPicker, window } = this;
    return {
      getState: () => store.state,
      select: (id) => macros.select(id),
      ...editorHandlers(macros, messages, runController, window),
      ...importExportHandlers(macros, messages, window),
      pickTarget: () => targetPicker.pickTarget(),
      probeTarget: ({ id, target, highlight }) => targetPicker.probe(target, macros.fileOf(id), highlight),
      snapshotScreen: (delay) => targetPicker.snapshot(delay),
      openDialog: async () => this.show(await askForFile(window, { name: 'Macros and traces', extensions: ['json'] })),
      openPath: (file) => this.show(file),
      listScripts,
      readScript,
      saveScript,
      createScript,
      removeScript,
      runScript: (id) => runController.runScript(id),
      runTests: (command) => messages.report(this.testRunner.run(command)),
      stopTests: () => this.testRunner.stop(),
      showTest: (id) => this.testRunner.show(id),
      readTypes: async () => JSON.parse(await readFile(TYPES_FILE, 'utf8')) as Record<string, string>,
      setPreferences: (change) => messages.report(changePreferences(store, change)),
      setStartAtLogin: (wanted) => setStartAtLogin(store, wanted),
      markSecret: async (request) => {
        // The last run's error message may quote the secret text.
        store.set({ lastRun: null });
        await hideText(macros, request);
      },
      rename: ({ id, name }) => macros.rename(id, name),
      duplicate: (id) => messages.report(macros.duplicate(id)),
      remove: (id) => messages.report(macros.remove(id)),
      restore: (token) => messages.report(macros.restore(token)),
      addOutside: () => messages.report(macros.addOutside()),
      closeOutside: () => messages.report(macros.closeOutside()),
      setOptions: (change) => {
        const { raw, speed, repeat } = store.state.options;
        store.set({
          options: { raw: change.raw ?? raw, speed: change.speed ?? speed, repeat: change.repeat ?? repeat },
        });
      },
      record: async () => {
        await runController.record();
      },
      play: (command) => runController.play(command),
      step: () => messages.report(runController.step()),
      setBreakpoints: (breakpoints) => runController.setBreakpoints(breakpoints),
      readRunPicture: () => readRunPicture(store),
      closeRun: () => store.set({ lastRun: null }),
      togglePause: () => messages.report(runController.togglePause()),
      stop: () => runController.stop('button'),
      captureHotkey: (action) => hotkeys.change(action),
      cancelCapture: () => hotkeys.cancel(),
      resetHotkeys: () => hotkeys.reset(),
      answer: (values) => messages.answer(values),
      dismissNotice: (id) => messages.dismiss((notice) => notice.id === id),
      copyText: (text) => clipboard.writeText(text),
      readClipboard: () => clipboard.readText(),
      watchDesktop: (watch) => explorer.watch(watch),
      readChildren: (key) => explorer.call('children', key),
      inspect: (key) => explorer.call('inspect', key),
      searchDesktop: (query) => explorer.call('search', query),
      attempt: ({ key, attempt }) => explorer.call('attempt', key, attempt),
      quit: () => this.quit(),
    };
  }
}
