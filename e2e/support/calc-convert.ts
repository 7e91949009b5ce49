import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

/** CSV in UTF-8, with each cell as it is shown. */
export const CSV_AS_SHOWN = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true';

/** Has LibreOffice, without a display, save `file` in another format. Both files are in `folder`. */
export async function convertWithCalc(folder: string, file: string, format: string, ...flags: string[]): Promise<void> {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'calc-profile')).href}`;
  const env = { PATH: process.env.PATH, HOME: folder, LANG: 'en_US.UTF-8' };
  await promisify(execFile)('soffice', [profile, '--headless', ...flags, '--convert-to', format, file], {
    cwd: folder,
    env,
  });
}
