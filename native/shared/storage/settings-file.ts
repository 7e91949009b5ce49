import { copyFile, mkdir } from 'node:fs/promises';
import { JobQueue } from '../../../core/base/async';
import { fallBackTo } from '../../../core/base/debug';
import { NewerFileError, upgradeFile } from '../../../core/base/file-format';
import { quote } from '../../../core/base/text/format';
import { hasComments, parseJson } from '../../../core/base/text/json';
import { editJson } from '../../../core/base/text/json-edit';
import { firstIssue } from '../../../core/macro/issues';
import { SETTINGS_FORMAT, settingsSchema, type Settings } from '../../../core/settings/settings';
import { errorCode, explainFileError, withFileErrors } from '../fs/file-errors';
import { dataFolder, settingsPath } from '../fs/paths';
import { readTextFile } from '../fs/text-file';
import { replaceFile } from './replace-file';

const MAX_SETTINGS_BYTES = 2 ** 20;
const updates = new JobQueue();

const TRIGGERS_OFF = 'Triggers are off until you switch them on.';

/**
 * Reads the settings. A damaged file or field gets the defaults, with an error to show. Triggers are the exception:
 * they are off unless their setting can be read, since the user may have switched them off there.
 */
export async function readSettings(): Promise<{ settings: Settings; error?: string; isNewer?: true }> {
  try {
    const data = upgradeFile(parseJson(await readTextFile(settingsPath(), MAX_SETTINGS_BYTES)), SETTINGS_FORMAT);
    const parsed = settingsSchema.safeParse(data);
    if (parsed.success) {
      // Unknown fields are allowed, so a typo in this name would silently leave triggers on.
      const misspelt = Object.keys(parsed.data).find((name) => /^\s*trig+ers?\s*$/i.test(name));
      if (misspelt === undefined || parsed.data.triggers !== undefined) return { settings: parsed.data };
      const error = `${settingsPath()}: ${quote(misspelt)} is not a setting; did you mean "triggers"? ${TRIGGERS_OFF}`;
      return { settings: { ...parsed.data, triggers: false }, error };
    }
    const { message } = firstIssue(parsed.error, data);
    const faulty = [...new Set(parsed.error.issues.map(({ path }) => path[0]))];
    if (faulty.includes(undefined) || faulty.includes('version')) throw new Error(message);
    const validFields = Object.fromEntries(Object.entries(data as object).filter(([name]) => !faulty.includes(name)));
    const defaulted = faulty.filter((name) => name !== 'triggers');
    const sentences = [`${settingsPath()}: ${message.replace(/[^?]$/, '$&.')}`];
    if (defaulted.length > 0) sentences.push(`The default is in use for ${defaulted.join(' and ')}.`);
    if (faulty.includes('triggers')) {
      validFields.triggers = false;
      sentences.push(TRIGGERS_OFF);
    }
    return { settings: settingsSchema.parse(validFields), error: sentences.join(' ') };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { settings: settingsSchema.parse({}) };
    const settings = settingsSchema.parse({ triggers: false });
    const message = `${settingsPath()}: ${explainFileError(error)}. The default settings are in use. ${TRIGGERS_OFF}`;
    if (!(error instanceof NewerFileError)) return { settings, error: message };
    return { settings, error: `${message} Changes to the settings are not saved.`, isNewer: true };
  }
}

/**
 * Saves the settings, and keeps the comments in the file. A damaged file is first copied to `settings.json.bak`. A file
 * from a newer release is left alone; `readSettings` has told the user that changes are not saved.
 */
export function writeSettings(settings: Settings): Promise<void> {
  return withFileErrors(`Cannot save ${settingsPath()}`, async () => {
    await mkdir(dataFolder(), { recursive: true });
    const { error, isNewer } = await readSettings();
    if (isNewer) return;
    if (error) await copyFile(settingsPath(), `${settingsPath()}.bak`);
    const old = error ? '' : await readTextFile(settingsPath(), MAX_SETTINGS_BYTES).catch(fallBackTo('', 'files'));
    const text = hasComments(old) ? editJson(old, settings) : `${JSON.stringify(settings, null, 2)}\n`;
    await replaceFile(settingsPath(), text, { autosave: true });
  });
}

/** Changes the settings. Updates are queued, so that none overwrites another. */
export function updateSettings(change: (settings: Settings) => Partial<Settings>): Promise<void> {
  return updates.run(async () => {
    const { settings } = await readSettings();
    await writeSettings({ ...settings, ...change(settings) });
  });
}
