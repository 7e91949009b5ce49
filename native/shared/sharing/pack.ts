import path from 'node:path';
import { quote } from '../../../core/base/text/format';
import { withoutTriggers } from '../../../core/macro/triggers';
import { flattenSteps } from '../../../core/macro/walk';
import { secretNamesIn } from '../../../core/play/variables/secret-names';
import {
  contentsOf,
  describeTriggersOf,
  hasTextIn,
  mainOf,
  listOf,
  type Package,
} from '../../../core/sharing/describe';
import type { Additions, PackReport } from '../../../core/sharing/kinds';
import { mayKeepLogin, withoutLogins } from '../../../core/sharing/logins';
import { kindOfPart } from '../../../core/sharing/part-names';
import { hiderOf, mapTexts, mentions, withPerson, type Person } from '../../../core/sharing/personal';
import { placesWhere, withoutValues } from '../../../core/sharing/redact';
import { withFileErrors } from '../fs/file-errors';
import { readMacroFile } from '../storage/macro-file';
import { checkNotInput, replaceFile } from '../storage/replace-file';
import { Collector } from './collect';
import { encodePackage } from './package-file';
import { currentPerson } from './person';
import { refuseSecretColumns } from './secret-columns';

const ANYONE: Person = { home: '~', user: 'user' };

/** Builds the package of the macro in `source`. `sources` are the files that it was made from. */
export async function buildPackage(
  source: string,
  additions: Additions,
  person: Person = currentPerson(),
): Promise<{ built: Package; report: PackReport; sources: Set<string> }> {
  const hide = hiderOf(person);
  const anonymise = (name: string): string =>
    additions.paths ? name : withPerson(hide(name, 'title'), 'name', ANYONE);
  const collector = new Collector(additions.data, anonymise);
  const main = await collector.addMacro(await readMacroFile(source), path.resolve(source));
  const { macros, files, warnings, data, sources } = collector;
  const all = [...macros.values()];
  const names = secretNamesIn(all.flatMap(({ steps }) => flattenSteps(steps).map(({ step }) => step)));
  const secrets = new Set([...names.declared, ...names.sources]);
  await refuseSecretColumns(collector.sheets, secrets);
  const stored = all.flatMap(({ variables = {} }) => Object.keys(variables).filter((name) => variables[name] !== ''));
  const values = [...new Set(stored)].filter((name) => !secrets.has(name));

  const paths: string[] = [];
  const mentioned: string[] = [];
  const removedLogins: string[] = [];
  const keptLogins: string[] = [];
  for (const [part, original] of macros) {
    const macro = withoutValues(part === main ? original : withoutTriggers(original), secrets, additions.values);
    const hidden = mapTexts(macro, hide);
    const inFull = (place: string): string => (part === main ? place : `${place} in ${quote(macro.name!)}`);
    for (const place of placesWhere(macro, (text, field) => hide(text, field) !== text)) paths.push(inFull(place));
    for (const place of placesWhere(hidden, (text) => mentions(text, person))) mentioned.push(inFull(place));
    removedLogins.push(...placesWhere(original, (text) => withoutLogins(text) !== text).map(inFull));
    keptLogins.push(...placesWhere(macro, mayKeepLogin).map(inFull));
    macros.set(part, additions.paths ? macro : hidden);
  }
  for (const [part, bytes] of files) {
    if (kindOfPart(part) !== 'script') continue;
    const original = Buffer.from(bytes).toString();
    const code = withoutLogins(original);
    const hidden = hide(code, 'code');
    const place = `the script ${quote(path.basename(part))}`;
    if (code !== original) removedLogins.push(place);
    if (mayKeepLogin(code)) keptLogins.push(place);
    if (hidden !== code) paths.push(place);
    if (mentions(`${part} ${hidden}`, person)) mentioned.push(place);
    files.set(part, Buffer.from(additions.paths ? code : hidden));
  }
  if (removedLogins.length > 0) warnings.add(`The log-in is left out of a web address in ${listOf(removedLogins)}.`);
  if (keptLogins.length > 0)
    warnings.add(`A web address in ${listOf(keptLogins)} may hold a password, which would be shared. Check it first.`);
  if (mentioned.length > 0 && !additions.paths)
    warnings.add(`The word ${quote(person.user)}, which is also your user name, stays in ${listOf(mentioned)}.`);

  const built = { macros, files, omitted: additions.values ? [] : values };
  const optional = { data: [...data], values, paths };
  return {
    built,
    sources,
    report: {
      contents: contentsOf(built),
      secrets: [...secrets],
      optional,
      triggers: describeTriggersOf(mainOf(built)),
      hasText: hasTextIn(built),
      warnings: [...warnings],
    },
  };
}

/** Writes the package of the macro in `source` to `file`. `backup` is set if that replaced a file. */
export async function packToFile(
  source: string,
  additions: Additions,
  file: string,
): Promise<PackReport & { backup?: string }> {
  const { built, report, sources } = await buildPackage(source, additions);
  await checkNotInput(file, sources, 'the macro, or a file that it uses');
  const backup = await withFileErrors(`Cannot write ${file}`, () => replaceFile(file, encodePackage(built)));
  return { ...report, backup };
}
