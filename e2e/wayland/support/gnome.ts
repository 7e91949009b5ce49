import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  waylandFixture,
  type Compositor,
  type CompositorOptions,
  type Monitor,
  type StartCompositor,
} from './compositor';
import { openMutterDevices } from './mutter-devices';
import { START_TIMEOUT_MS, shareVariables, type Session } from './session';

const EXTENSION = 'tests@pianola.invalid';
const FIRST_VERSION_WITH_MODULES = 45;
const LIBRARIES = ['Clutter', 'Gio', 'GLib', 'Meta', 'Shell', 'St'];
const DISPLAY_CONFIG = 'org.gnome.Mutter.DisplayConfig';
const TEMPORARILY = 1;
const PHYSICAL_LAYOUT = 2;

async function installExtension(session: Session): Promise<void> {
  const version = /\d+/.exec(await session.run('gnome-shell', '--version'))![0];
  const body = readFileSync(waylandFixture('test-extension.js'), 'utf8');
  const asModule = [
    ...LIBRARIES.map((name) => `import ${name} from 'gi://${name}';`),
    "import * as Main from 'resource:///org/gnome/shell/ui/main.js';",
    body,
    'export default TestExtension;',
  ];
  const asScript = [
    `const { ${LIBRARIES} } = imports.gi, Main = imports.ui.main;`,
    body,
    'function init() { return new TestExtension(); }',
  ];
  const folder = join(session.env.XDG_DATA_HOME!, 'gnome-shell/extensions', EXTENSION);
  const metadata = {
    uuid: EXTENSION,
    name: 'Tests',
    description: 'For tests only',
    'shell-version': [version],
    'session-modes': ['user', 'unlock-dialog'],
  };
  session.write(join(folder, 'metadata.json'), JSON.stringify(metadata));
  session.write(
    join(folder, 'extension.js'),
    (Number(version) < FIRST_VERSION_WITH_MODULES ? asScript : asModule).join('\n'),
  );
}

async function writeSettings(session: Session, { layouts, monitors }: CompositorOptions): Promise<void> {
  const sources = layouts.map(({ layout, variant }) => `('xkb', '${layout}${variant && `+${variant}`}')`);
  const settings = [
    ['desktop.interface', 'enable-animations', 'false'],
    ['desktop.interface', 'enable-hot-corners', 'false'],
    ['desktop.interface', 'toolkit-accessibility', 'true'],
    // A picture takes seconds to decode and to scale.
    ['desktop.background', 'picture-options', 'none'],
    ['desktop.background', 'picture-uri', "''"],
    ['desktop.input-sources', 'sources', `[${sources}]`],
    ['desktop.search-providers', 'disable-external', 'true'],
    // A large window would otherwise open maximised, and tests could not give it a size.
    ['mutter', 'auto-maximize', 'false'],
    ['shell', 'welcome-dialog-last-shown-version', '999'],
    ['shell', 'enabled-extensions', `['${EXTENSION}']`],
  ];
  if (monitors.some(({ scale }) => !Number.isInteger(scale)))
    settings.push(['mutter', 'experimental-features', "['scale-monitor-framebuffer']"]);
  await Promise.all(
    settings.map(([schema, key, value]) => session.run('gsettings', 'set', `org.gnome.${schema}`, key!, value!)),
  );
}

/** Mutter offers only scales that give a whole number of logical pixels, so the nearest one is taken. */
async function arrangeMonitors(session: Session, monitors: Monitor[]): Promise<void> {
  const call = (method: string, signature?: string, ...body: unknown[]) =>
    session.call(DISPLAY_CONFIG, '/org/gnome/Mutter/DisplayConfig', `${DISPLAY_CONFIG}.${method}`, signature, ...body);
  const [serial, outputs, , properties] = await call('GetCurrentState');
  const isPhysical = new Map(properties).get('layout-mode') === PHYSICAL_LAYOUT;
  let right = 0;
  const arranged = monitors.map(({ width, scale: wanted }, index) => {
    const [[connector], [[mode, , , , , scales]]] = outputs[index];
    const [scale] = [...scales].sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
    if (Math.abs(scale - wanted) > 0.1) throw new Error(`Mutter offers only the scales ${scales} at this size`);
    const left = right;
    right += isPhysical ? width : Math.round(width / scale);
    return [left, 0, scale, 0, index === 0, [[connector, mode, []]]];
  });
  await call('ApplyMonitorsConfig', 'uua(iiduba(ssa{sv}))a{sv}', serial, TEMPORARILY, arranged, []);
}

/** Starts headless GNOME Shell, with an extension through which the tests look at it. */
export const startGnome: StartCompositor = async (session, options) => {
  const { monitors, xwayland } = options;
  await Promise.all([installExtension(session), writeSettings(session, options)]);
  await options.beforeLogin();
  await shareVariables(session, { WAYLAND_DISPLAY: 'wayland-0' });
  const args = [
    ...['--wayland', '--headless', '--wayland-display', 'wayland-0'],
    ...monitors.flatMap(({ width, height }) => ['--virtual-monitor', `${width}x${height}`]),
    ...(xwayland ? [] : ['--no-x11']),
  ];
  const shell = session.start('gnome-shell', args, { env: { WAYLAND_DISPLAY: undefined } });
  const evaluate: Compositor['evaluate'] = async (code) => {
    const [json] = await session.call('org.gnome.Shell', '/org/pianola/Tests', 'org.pianola.Tests.Evaluate', 's', code);
    const { result, error } = JSON.parse(json);
    if (error) throw new Error(`GNOME Shell: ${error}`);
    return result;
  };
  const ask = (method: string, ...values: unknown[]) => evaluate(`return this.${method}(...${JSON.stringify(values)})`);

  const hasStarted = () => evaluate('return !Main.layoutManager._startingUp').catch(() => false);
  await shell.until(
    'GNOME Shell to start',
    async () => shell.stderr.includes('GNOME Shell started') && hasStarted(),
    START_TIMEOUT_MS,
  );
  if (monitors.length > 1 || monitors[0]!.scale !== 1) await arrangeMonitors(session, monitors);
  // The Shell starts in its overview, where no window gets input.
  await shell.until('the overview to close', () => evaluate('Main.overview.hide(); return !Main.overview.visible'));
  // The Shell warns a user who is root, in a banner that would cover windows.
  await evaluate('for (const source of Main.messageTray.getSources()) source.destroy()');
  if (xwayland) {
    await shareVariables(
      session,
      await evaluate("return { DISPLAY: GLib.getenv('DISPLAY'), XAUTHORITY: GLib.getenv('XAUTHORITY') }"),
    );
  }
  return {
    process: shell,
    devices: await openMutterDevices(
      session,
      await evaluate('return global.display.get_size()'),
      await ask('streamScale'),
    ),
    evaluate,
    list: () => ask('list'),
    activate: (id) => ask('activate', id),
    place: (id, content) => ask('place', id, content),
    screenshot: (path) => ask('screenshot', path),
    findButton: (label) => ask('findButton', label),
  };
};
