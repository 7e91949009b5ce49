import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { cacheFolder } from '../../shared/fs/cache-folder';
import { environmentWithoutSecrets } from '../../shared/process/secrets';
import { MARKER_VARIABLE } from './watchdog';

const FAMILY_LOCAL = 256;

/** Variables that would tie a program to the user's own session, input method, theme or macro library. */
const INHERITED_SESSION =
  /^(DISPLAY|WAYLAND_.*|DBUS_.*|AT_SPI_.*|NO_AT_BRIDGE|SESSION_MANAGER|DESKTOP_.*|XDG_(SESSION|CURRENT|ACTIVATION)_.*|GNOME_.*|KDE_.*|SWAYSOCK|G[DT]K_.*|QT_.*|XMODIFIERS|IBUS_.*|XCOMPOSEFILE|XKB_DEFAULT_.*|LC_.*|LANGUAGE|ELECTRON_(RUN_AS_NODE|OZONE_.*)|PIANOLA_HOME)$/;

/** Variables by which a user tells programs, or Pianola, to use Wayland. */
function choosesWayland(name: string, value = ''): boolean {
  return (
    /^(MOZ_ENABLE_WAYLAND|NIXOS_OZONE_WL|I3SOCK)$/.test(name) ||
    (/(BACKEND|PLATFORM|DRIVER|ENGINE)$/.test(name) && value.startsWith('wayland'))
  );
}

/** Creates the desktop's private folders, and returns its environment without DISPLAY. */
export function prepareEnvironment(folder: string, accessibility: boolean): NodeJS.ProcessEnv {
  const made = (name: string): string => {
    mkdirSync(join(folder, name), { mode: 0o700 });
    return join(folder, name);
  };
  return {
    ...Object.fromEntries(
      Object.entries(environmentWithoutSecrets()).filter(
        ([name, value]) => !INHERITED_SESSION.test(name) && !choosesWayland(name, value),
      ),
    ),
    [MARKER_VARIABLE]: folder,
    // The Electron runtime is too big to fetch again for every desktop.
    PIANOLA_CACHE: cacheFolder(),
    XAUTHORITY: join(folder, 'Xauthority'),
    XDG_RUNTIME_DIR: made('run'),
    XDG_CONFIG_HOME: made('config'),
    XDG_DATA_HOME: made('data'),
    XDG_STATE_HOME: made('state'),
    XDG_CACHE_HOME: made('cache'),
    XDG_SESSION_TYPE: 'x11',
    LANG: 'C.UTF-8',
    GSETTINGS_BACKEND: 'memory',
    GIO_USE_VFS: 'local',
    ...(accessibility ? {} : { NO_AT_BRIDGE: '1', GTK_A11Y: 'none' }),
  };
}

/** Writes an Xauthority file of one entry. */
export function writeAuthority(folder: string, displayNumber: string, cookie: Buffer): string {
  const short = (value: number): Buffer => Buffer.from([value >> 8, value & 0xff]);
  const fields = [Buffer.from(hostname()), Buffer.from(displayNumber), Buffer.from('MIT-MAGIC-COOKIE-1'), cookie];
  const entry = Buffer.concat([short(FAMILY_LOCAL), ...fields.flatMap((field) => [short(field.length), field])]);
  const path = join(folder, 'Xauthority');
  writeFileSync(path, entry, { mode: 0o600 });
  return path;
}

/** The stock session bus would start the machine's portals and file daemons. This one starts only `services`. */
export function writeBusConfig(folder: string, services: string[]): string {
  mkdirSync(join(folder, 'services'));
  for (const service of services) symlinkSync(service, join(folder, 'services', basename(service)));
  const path = join(folder, 'bus.conf');
  writeFileSync(
    path,
    `<busconfig>
  <type>session</type>
  <listen>unix:runtime=yes</listen>
  <auth>EXTERNAL</auth>
  <servicedir>services</servicedir>
  <policy context="default">
    <allow send_destination="*" eavesdrop="true"/>
    <allow eavesdrop="true"/>
    <allow own="*"/>
  </policy>
</busconfig>
`,
  );
  return path;
}
