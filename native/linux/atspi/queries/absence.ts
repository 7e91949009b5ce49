import { printable } from '../../../../core/base/text/format';
import { nameOfProgramWith } from '../../../../core/macro/describe-target';
import type { WindowInfo } from '../../../../core/model/window';
import { processName, readProcessFile } from '../client/processes';

const REOPEN = 'Close all of its windows, and open it again.';
const CHROMIUM_SWITCHES = 'the flag --force-renderer-accessibility and with ACCESSIBILITY_ENABLED=1 in its environment';

/** The remedy for a Chromium whose accessibility a flag has turned off, where a plain restart would not help. */
export const CHROMIUM_FLAG_REMEDY = `Restart it with ${CHROMIUM_SWITCHES}.`;
export const CHROMIUM_REMEDY = `${REOPEN} If that does not help, start it with ${CHROMIUM_SWITCHES}.`;

/** Why a window's program is not on the accessibility bus, judged by the libraries that it has loaded. */
export function explainMissingProgram({ pid, title, class: kind }: WindowInfo): string {
  const name = printable(nameOfProgramWith({ class: kind, like: title }) || processName(pid) || 'This program');
  const loaded = readProcessFile(pid, 'maps');
  const switches = readProcessFile(pid, 'environ').split('\0');
  const off = (...settings: string[]): string | undefined => settings.find((setting) => switches.includes(setting));
  const startedWith = (setting: string): string =>
    `${name} was started with ${setting}, which turns its accessibility off. Restart it without that variable.`;
  const notYet = `${name} does not show its buttons and fields to Pianola yet.`;

  // Chromium loads GTK or Qt too, for its dialogs.
  if (/\/(resources\.pak|v8_context_snapshot\.bin|libcef\.so)/.test(loaded)) return `${notYet} ${CHROMIUM_REMEDY}`;
  if (loaded.includes('/libvclplug_gen')) {
    return `${notYet} Install the package libreoffice-gtk3. Then close all of its windows, and open it again.`;
  }
  if (/\/libQt\dGui/.test(loaded)) {
    return `${notYet} Wait a moment and try again. If that does not help, restart it with QT_LINUX_ACCESSIBILITY_ALWAYS_ON=1 in its environment.`;
  }
  // LibreOffice may load Java too.
  if (loaded.includes('/libawt_xawt.so') && !loaded.includes('/libvclplug_')) {
    return `${name} is a Java program, and Pianola cannot rely on where those say their buttons and fields are. A restart will not help. Aim at it by a point or a picture.`;
  }
  if (loaded.includes('/libgtk-x11') && !loaded.includes('/libgail.so')) {
    return `${name} is a GTK 2 program, which shows its buttons and fields only with the packages libgail-common and libatk-adaptor. Install them, and restart it with GTK_MODULES=gail:atk-bridge in its environment.`;
  }
  if (/\/libgtk-(3|4|x11)/.test(loaded)) {
    const setting = loaded.includes('/libgtk-4') ? off('GTK_A11Y=none', 'GTK_A11Y=test') : off('NO_AT_BRIDGE=1');
    if (setting) return startedWith(setting);
    return `${notYet} It may still be starting. If not, close all of its windows, and open it again.`;
  }
  return `${name} has no accessibility: it draws its window without a toolkit that offers any, so a restart will not help. Aim at it by a point or a picture.`;
}
