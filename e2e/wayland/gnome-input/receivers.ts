import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { firefoxPreferences } from '../../support/firefox-profile';
import { chromiumFlags } from '../../support/receivers';
import { WEB_FIELD, focusWindowOf, openField, type Gnome } from './support';

const WRITER_SETTINGS = `<oor:items xmlns:oor="http://openoffice.org/2001/registry">${[
  ['Office.Common/Misc', 'ShowTipOfTheDay', 'false'],
  ['Office.Common/Misc', 'FirstRun', 'false'],
  ['Office.Common/Save/Document', 'WarnAlienFormat', 'false'],
  ['Office.Writer/AutoFunction/Format/ByInput', 'Enable', 'false'],
  ['Office.Common/AutoCorrect', 'ChangeAccidentalCapsLock', 'false'],
  ['Setup/Product', 'ooSetupLastVersion', '99.9'],
]
  .map(
    ([path, name, value]) =>
      `<item oor:path="/org.openoffice.${path}"><prop oor:name="${name}"><value>${value}</value></prop></item>`,
  )
  .join('')}</oor:items>`;

/** Starts a program with the focus in a field, and returns what reads the last line that was ended with Enter. */
export type Receiver = (gnome: Gnome) => Promise<() => string | undefined | Promise<string | undefined>>;

const field =
  (toolkit: 'gtk3' | 'gtk4' | 'qt', env?: NodeJS.ProcessEnv): Receiver =>
  async (gnome) =>
    (await openField(gnome, toolkit, { env })).line;

const browser =
  (command: string, prepare: (profile: string) => string[]): Receiver =>
  async (gnome) => {
    const { desktop } = gnome;
    const args = prepare(desktop.newPath('-profile'));
    const program = desktop.start(command, args, { stdio: 'ignore', env: { MOZ_ENABLE_WAYLAND: '1' } });
    const window = await focusWindowOf(gnome, program, 'Web field');
    return async () => /«(.*)»/.exec(await window.title())?.[1];
  };

export const chromium = (platform: string, ...flags: string[]): Receiver =>
  browser('chromium', (profile) => [
    ...chromiumFlags(profile),
    `--ozone-platform=${platform}`,
    ...flags,
    `--app=${WEB_FIELD}`,
  ]);

const terminal =
  (command: string, ...flags: string[]): Receiver =>
  async (gnome) => {
    const path = gnome.desktop.newPath('.txt');
    const script = 'printf "\\033]2;Terminal ready\\007"; exec cat > "$0"';
    const program = gnome.desktop.start(command, [...flags, 'sh', '-c', script, path], { stdio: 'ignore' });
    await focusWindowOf(gnome, program, 'Terminal ready');
    return () => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').at(-2) : undefined);
  };

/** The text is read from the saved file. */
const writer: Receiver = async (gnome) => {
  const { desktop, pianola } = gnome;
  const profile = desktop.newPath('-office');
  desktop.write(join(profile, 'user/registrymodifications.xcu'), WRITER_SETTINGS);
  const path = desktop.write(join(profile, 'typed.txt'), '\ufeff\n');
  const args = [`-env:UserInstallation=file://${profile}`, '--nologo', '--norestore', '--writer', path];
  const program = desktop.start('soffice', args, { stdio: 'ignore', env: { SAL_USE_VCLPLUGIN: 'gtk3' } });
  await focusWindowOf(gnome, program, 'typed.txt');
  return async () => {
    const line = readFileSync(path, 'utf8').trim().split('\n').at(-1);
    await pianola.play([{ do: 'key', keys: 'Ctrl+S' }]);
    return line;
  };
};

export const RECEIVERS: Record<string, Receiver> = {
  'GTK 3': field('gtk3'),
  'GTK 4': field('gtk4'),
  // Debian 12's Qt 5 comes without its Wayland plug-in, and runs through Xwayland.
  Qt: field('qt', { QT_QPA_PLATFORM: 'wayland;xcb' }),
  'GTK 3 through Xwayland': field('gtk3', { GDK_BACKEND: 'x11' }),
  'xterm through Xwayland': terminal('xterm', '-u8', '-e'),
  Console: terminal('kgx', '--'),
  Writer: writer,
  Chromium: chromium('wayland'),
  'Chromium through Xwayland': chromium('x11'),
  Firefox: browser('firefox-esr', (profile) => {
    mkdirSync(profile);
    writeFileSync(join(profile, 'user.js'), firefoxPreferences());
    return ['--no-remote', '--profile', profile, WEB_FIELD];
  }),
};
