import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkAbort } from '../../../core/base/async';
import { parseMacro } from '../../../core/macro/parse';
import { DEFAULT_HOTKEYS } from '../../../core/settings/settings';
import type { Step } from '../../../core/macro/steps/registry';
import type { Bitmap } from '../../../core/model/bitmap';
import { chosenWindowManager } from '../private-desktop/managers';
import { startPrivateDesktop } from '../private-desktop/private-desktop';
import { DESKTOP_PROGRAMS, requirePrograms, type Programs } from '../private-desktop/programs';
import { openEditor } from './editor';
import { pressHotkey, useLayout, writePostcard } from './person';
import { takeScreenshot } from './screenshot';
import { Stage } from './stage';

const SCREEN = { width: 960, height: 540 };
/** Far enough apart that the recorded click, at its old place on the screen, would miss the window. */
const RECORD_AT = { x: 20, y: 30 };
const REPLAY_AT = { x: 300, y: 90 };

export const demoPrograms = (): Programs => ({
  ...DESKTOP_PROGRAMS,
  ...chosenWindowManager().programs,
  xdotool: 'xdotool',
  mousepad: 'mousepad',
  setxkbmap: 'x11-xkb-utils',
});

export interface DemoOptions {
  /** The path of the built command line, which does the recording and the playing. */
  cli: string;
  signal: AbortSignal;
  log: (line: string) => void;
}

export interface DemoResult {
  steps: Step[];
  /** What Mousepad saved while it was being recorded. */
  recorded: string;
  /** What a new Mousepad saved when the macro was played. */
  replayed: string;
  screenshot: Bitmap;
}

/** Records some work in Mousepad and replays it, all on a private desktop. */
export async function runDemo({ cli, signal, log }: DemoOptions): Promise<DemoResult> {
  requirePrograms('The demo', demoPrograms());
  log('Starting a private desktop');
  const desktop = await startPrivateDesktop({ ...SCREEN, accessibility: false });
  const over = new AbortController();
  const unlink = linkAbort(over, signal);
  try {
    const stage = new Stage(desktop, over.signal);
    const macro = join(desktop.folder, 'postcard.pianola.json');
    // In a packaged app, process.execPath is Electron.
    const pianola = (...args: string[]) => stage.start(process.execPath, [cli, ...args], { ELECTRON_RUN_AS_NODE: '1' });

    log('Recording a postcard being typed into Mousepad, on a German keyboard');
    await useLayout(stage, 'de');
    const first = await openEditor(stage, RECORD_AT);
    const recorder = pianola('record', '-o', macro);
    await stage.until('the recorder to listen', recorder, () => recorder.output().includes('recording'));
    await writePostcard(stage, first.window);
    const recorded = await first.saved();
    await pressHotkey(stage, DEFAULT_HOTKEYS.record);
    await stage.wait('the recorder to save', recorder.finished);
    await first.close();

    log('Replaying it into a new Mousepad, in another place and on a US keyboard');
    await useLayout(stage, 'us');
    const second = await openEditor(stage, REPLAY_AT);
    await stage.wait('the macro to end', pianola('play', macro).finished);
    const replayed = await second.saved();
    const { steps } = parseMacro(readFileSync(macro, 'utf8'));
    return { steps, recorded, replayed, screenshot: await takeScreenshot(desktop, SCREEN) };
  } finally {
    unlink();
    over.abort();
    await desktop.stop();
  }
}
