import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import type { Desktop } from './desktop';
import type { FormOptions, Snapshot, Toolkit } from './forms';
import { fixture, SYSTEM_PYTHON } from './paths';
import type { Running } from './process';
import { chromiumFlags } from './receivers';

/** A form's process, and the channel to it. */
export interface FormProgram {
  process: Running;
  ask(request: object): Promise<Snapshot>;
}

const SCRIPTS = { 'GTK 3': 'gtk3.py', 'GTK 4': 'gtk4.py', Qt: 'qt.py' };

export function startFormProgram(desktop: Desktop, toolkit: Toolkit, options: FormOptions): FormProgram {
  return toolkit === 'Chromium' ? startBrowser(desktop, options) : startScript(desktop, SCRIPTS[toolkit], options);
}

function startScript(desktop: Desktop, script: string, options: FormOptions): FormProgram {
  const scale = String(options.scale ?? 1);
  // Without a graphics card, GTK 4's OpenGL renderer takes seconds to start.
  const env = { GDK_SCALE: scale, QT_SCALE_FACTOR: scale, GSK_RENDERER: 'cairo', ...options.env };
  const args = ['-B', fixture(`forms/${script}`), JSON.stringify(options)];
  const process = desktop.start(SYSTEM_PYTHON, args, { env });
  const waiting: ((snapshot: Snapshot) => void)[] = [];
  createInterface({ input: process.child.stdout! }).on('line', (row) => waiting.shift()!(JSON.parse(row)));
  const ask = (request: object) =>
    new Promise<Snapshot>((resolve) => {
      waiting.push(resolve);
      process.child.stdin!.write(`${JSON.stringify(request)}\n`);
    });
  return { process, ask };
}

function startBrowser(desktop: Desktop, options: FormOptions): FormProgram {
  const { scale = 1, width = 640, height = 480, accessible = true } = options;
  const profile = desktop.newPath('-profile');
  mkdirSync(join(profile, 'Default'), { recursive: true });
  // With the window manager's frame the page fills the window, and no bubble offers to keep a password.
  const preferences = { browser: { custom_chrome_frame: false }, credentials_enable_service: false };
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
  const flags = [
    ...chromiumFlags(profile),
    ...(options.flags ?? []),
    ...(accessible ? ['--force-renderer-accessibility'] : []),
    '--test-type',
    '--remote-debugging-pipe',
    // A Wayland compositor tells the browser its scale.
    ...(desktop.env.WAYLAND_DISPLAY ? [] : [`--force-device-scale-factor=${scale}`]),
    `--window-size=${width},${height}`,
    // Until the page has loaded, the window's title is its address, in which the wanted title must not be readable.
    `--app=${pathToFileURL(fixture('forms/form.html')).href}#${Buffer.from(JSON.stringify(options)).toString('hex')}`,
  ];
  const env = { ACCESSIBILITY_ENABLED: accessible ? '1' : undefined, ...options.env };
  const process = desktop.start('chromium', flags, { env, stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] });
  const call = devTools(process.child.stdio[3] as Writable, process.child.stdio[4] as Readable);
  let session: Promise<string> | undefined;
  const attach = async (): Promise<string> => {
    const { targetInfos } = await call<{ targetInfos: { type: string; targetId: string }[] }>('Target.getTargets', {});
    const { targetId } = targetInfos.find(({ type }) => type === 'page')!;
    return (await call<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true })).sessionId;
  };
  const ask = async (request: object) => {
    const params = { expression: `ask(${JSON.stringify(request)})`, returnByValue: true };
    return (await call<{ result: { value: Snapshot } }>('Runtime.evaluate', params, await (session ??= attach())))
      .result.value;
  };
  return { process, ask };
}

/** Chromium's DevTools protocol over a pair of pipes: JSON messages, each ended by a NUL. */
function devTools(to: Writable, from: Readable) {
  const waiting = new Map<number, (result: never) => void>();
  let pending = '';
  for (const pipe of [to, from]) pipe.on('error', () => undefined);
  from.setEncoding('utf8').on('data', (text: string) => {
    const messages = (pending + text).split('\0');
    pending = messages.pop()!;
    for (const { id, result } of messages.map((message) => JSON.parse(message))) waiting.get(id)?.(result as never);
  });
  return <Result>(method: string, params: object, sessionId?: string) =>
    new Promise<Result>((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      to.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
}
