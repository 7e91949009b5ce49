import { basename, join } from 'node:path';
import { SYSTEM_PYTHON } from '../../support/paths';
import type { CompositorOptions, StartCompositor } from './compositor';
import { loginScript } from './login-script';
import { openVirtualDevices, startHelper } from './python-helper';
import type { Session } from './session';

/** KWin names windows by UUID. The tests use its first digits as a number. */
const PRELUDE = `
  const idOf = (window) => parseInt(String(window.internalId).slice(1, 9), 16);
  const windowOf = (id) => workspace.windowList().find((window) => idOf(window) === id);
  const plain = ({ x, y, width, height }) => ({ x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height) });`;
const LIST = `
  return workspace.windowList().filter((window) => (window.normalWindow || window.dialog) && !window.popupWindow && !window.deleted).map((window) => ({
    id: idOf(window), title: window.caption, pid: window.pid, content: plain(window.clientGeometry),
    focused: window.active, minimised: window.minimized, xwayland: String(window).includes('X11Window'),
  }));`;
const PLACE = `
  const [frame, content] = [window.frameGeometry, window.clientGeometry];
  const side = (name) => to[name] + frame[name] - content[name];
  window.frameGeometry = { x: side('x'), y: side('y'), width: side('width'), height: side('height') };`;

async function writeSettings(session: Session, { layouts }: CompositorOptions): Promise<void> {
  const { XDG_CONFIG_HOME: config, XDG_DATA_HOME: data } = session.env as Record<string, string>;
  // Without a menu, KDE finds no desktop entries, and grants its restricted interfaces to nobody, not even its portal.
  const menu = '<Menu><Name>Applications</Name><DefaultAppDirs/><Include><All/></Include></Menu>';
  session.write(join(config!, 'menus/applications.menu'), menu);
  const python = (await session.run('realpath', SYSTEM_PYTHON)).trim();
  const entry = `[Desktop Entry]\nType=Application\nName=Simulated user\nExec=${python}\nX-KDE-Wayland-Interfaces=org_kde_kwin_fake_input\n`;
  // KWin reads only the first entry of an executable, so this one takes the place of Python's own.
  session.write(join(data!, `applications/${basename(python)}.desktop`), entry);
  const [names, variants] = [layouts.map(({ layout }) => layout), layouts.map(({ variant }) => variant)];
  session.write(join(config!, 'kxkbrc'), `[Layout]\nUse=true\nLayoutList=${names}\nVariantList=${variants}\n`);
  session.write(join(config!, 'kdeglobals'), '[KDE]\nAnimationDurationFactor=0\n');
}

/** Starts KWin on virtual outputs, which all have the size and the scale of the first monitor. */
export const startKWin: StartCompositor = async (session, options) => {
  const { width, height, scale } = options.monitors[0]!;
  await writeSettings(session, options);
  await options.beforeLogin();
  await session.run('kbuildsycoca6');
  const login = loginScript(session);
  const size = [
    '--width',
    width / scale,
    '--height',
    height / scale,
    '--scale',
    scale,
    '--output-count',
    options.monitors.length,
  ];
  const args = [
    '--virtual',
    ...size.map(String),
    '--no-lockscreen',
    '--socket',
    'wayland-0',
    ...(options.xwayland ? ['--xwayland'] : []),
  ];
  const kwin = session.start('kwin_wayland', [...args, login.command], { env: { QT_QPA_PLATFORM: undefined } });
  await login.hasRun(kwin);
  const ask = startHelper(session, 'kwin-bridge.py', session.newPath('.js'));
  const evaluate = (code: string) => ask(PRELUDE + code);
  await evaluate('');
  return {
    process: kwin,
    devices: openVirtualDevices(session, 'kwin'),
    evaluate,
    list: () => evaluate(LIST),
    activate: (id) => evaluate(`workspace.activeWindow = windowOf(${id});`),
    place: (id, to) => evaluate(`const [window, to] = [windowOf(${id}), ${JSON.stringify(to)}]; ${PLACE}`),
    screenshot: () => Promise.reject(new Error('KWin takes no screenshot without a graphics card.')),
  };
};
