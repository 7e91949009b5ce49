import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { fallBackTo } from '../../core/base/debug';
import { PianolaError, messageOf } from '../../core/base/errors';
import type { Autostart } from '../shared/desktop/autostart';

const KEY = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run';

function reg(verb: string, ...more: string[]): Promise<unknown> {
  const program = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
  return promisify(execFile)(program, [verb, KEY, '/v', 'Pianola', ...more], { windowsHide: true });
}

export const autostart: Autostart = {
  isOn: () => reg('query').then(() => true, fallBackTo(false, 'desktop')),
  async set(command) {
    try {
      if (command) await reg('add', '/d', command.map((word) => `"${word}"`).join(' '), '/f');
      else if (await autostart.isOn()) await reg('delete', '/f');
    } catch (error) {
      throw new PianolaError(`Cannot change ${KEY}: ${messageOf(error)}`);
    }
  },
};
