// Starts a Wayland desktop and keeps it until Ctrl+C. See scripts/wayland.mjs.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { WAYLAND_KINDS, startWaylandDesktop, type WaylandDesktop, type WaylandKind } from './desktop';
import { setUpPianola } from './pianola';

const USAGE = `Usage: npm run wayland -- ${WAYLAND_KINDS.join('|')} [--setup] [--xwayland] [--scale N] [--monitor WxH]... [--layout NAME]...`;

/** Sends its arguments to the socket beside it, and prints the answer. */
const CLIENT = `#!${process.execPath}
const socket = require('net').connect(__dirname + '/control.sock').end(JSON.stringify(process.argv.slice(2)));
let reply = '';
socket.on('data', (text) => (reply += text)).on('end', () => {
  const { result, error } = JSON.parse(reply);
  if (error) console.error(error), (process.exitCode = 1);
  else if (result !== undefined) console.log(typeof result === 'string' ? result : JSON.stringify(result, null, 1));
});
`;

const help = (folder: string): string => `The desktop is ready. Stop it with Ctrl+C, or with: kill ${process.pid}
  ${folder}/in COMMAND...             runs a program on it, such as: node dist/cli/pianola.js doctor
  ${folder}/do user key ctrl+a        sends input in xdotool's words: key, type, mousemove, click...
  ${folder}/do windows                lists the windows
  ${folder}/do place ID X Y W H       moves a window and gives it the focus
  ${folder}/do screenshot FILE        writes a PNG file, to an absolute path in the temporary folder or the project
  ${folder}/do press LABEL            clicks a button of GNOME Shell
  ${folder}/do portal LABEL           answers a portal's dialog
  ${folder}/do evaluate CODE          runs code in the compositor, such as: return 1
  ${folder}/do log                    prints what the compositor has said`;

function commands(desktop: WaylandDesktop): Record<string, (...args: any[]) => unknown> {
  const { compositor } = desktop;
  return {
    user: desktop.xdotool,
    windows: compositor.list,
    async place(...numbers: string[]) {
      const [id, x, y, width, height] = numbers.map(Number) as [number, number, number, number, number];
      await compositor.place(id, { x, y, width, height });
      await compositor.activate(id);
    },
    screenshot: async (path: string) => writeFileSync(path, await desktop.screenshot()),
    press: desktop.pressShellButton,
    portal: desktop.answerPortal,
    evaluate: compositor.evaluate,
    log: () => compositor.process.stderr,
  };
}

function serve(desktop: WaylandDesktop): void {
  const known = commands(desktop);
  createServer({ allowHalfOpen: true }, (socket) => {
    let request = '';
    socket.on('error', () => socket.destroy());
    socket.on('data', (text) => (request += text));
    socket.on('end', async () => {
      const [name, ...args] = JSON.parse(request);
      try {
        if (!known[name]) throw new Error(help(desktop.folder));
        socket.end(JSON.stringify({ result: await known[name](...args) }));
      } catch (error) {
        socket.end(JSON.stringify({ error: String(error) }));
      }
    });
  }).listen(join(desktop.folder, 'control.sock'));
  writeFileSync(join(desktop.folder, 'do'), CLIENT, { mode: 0o700 });
}

function writeLauncher({ env, folder, kind, compositor }: WaylandDesktop): void {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  const variables = Object.entries(env).flatMap(([name, value]) =>
    value === undefined ? [] : quote(`${name}=${value}`),
  );
  // Programs in the Debian 13 tree are started through nsenter, whose arguments end where env's begin.
  const { spawnargs } = compositor.process.child;
  const enter = kind === 'gnome43' ? [] : spawnargs.slice(0, spawnargs.indexOf('env'));
  const script = `#!/bin/sh\nexec ${enter.join(' ')} env -i --chdir "$PWD" ${variables.join(' ')} "$@"\n`;
  writeFileSync(join(folder, 'in'), script, { mode: 0o700 });
}

async function main(): Promise<void> {
  const [flag, list] = [{ type: 'boolean' }, { type: 'string', multiple: true }] as const;
  const options = { setup: flag, xwayland: flag, scale: { type: 'string' }, monitor: list, layout: list } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const kind = positionals[0] as WaylandKind;
  if (!WAYLAND_KINDS.includes(kind)) throw new Error(USAGE);
  const desktop = await startWaylandDesktop({
    kind,
    xwayland: values.xwayland,
    scale: Number(values.scale ?? 1),
    monitors: values.monitor
      ?.map((size) => size.split('x').map(Number))
      .map(([width, height]) => ({ width: width!, height: height! })),
    layouts: values.layout,
    beforeLogin: values.setup ? setUpPianola : undefined,
  });
  serve(desktop);
  writeLauncher(desktop);
  console.log(help(desktop.folder));
}

main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
