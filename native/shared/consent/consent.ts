import { stat } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { fileSentencesOf, isWorded, variablesToAllow, type InWords } from '../../../core/consent/in-words';
import { originsIn, withSources, type Origin } from '../../../core/consent/origins';
import { describePermission, shellWord, textOf } from '../../../core/consent/permissions';
import type { TextValue } from '../../../core/macro/fields';
import { commandOf, describeStart } from '../../../core/macro/programs';
import type { Macro } from '../../../core/macro/schema';
import type { Permission } from '../../../core/macro/steps/define';
import { permissionsOf } from '../../../core/macro/steps/inspect';
import type { Step } from '../../../core/macro/steps/registry';
import { flattenSteps } from '../../../core/macro/walk';
import { calledMacros } from '../../../core/play/calls';
import { secretNamesOf } from '../../../core/play/variables/secret-names';
import { files, resolveFrom } from '../storage/files';
import { CodeFiles } from './code-files';
import { ANY_COMPUTER, checkReach, filesWithin, type Reach } from './reach';
import { tablesOf, type UsedTable } from './tables';

const SCRIPT_EXTENSION = /\.([cm]?[jt]s|(ba|z)?sh|pyw?|pl|rb|php|lua|tcl|awk|jar|ps1|bat|cmd|vbs|ahk|exe)$/i;
/** The calls of the script API that look in the keyring. */
const READS_SECRETS = /\b(inputs|playMacro|runScript)\b/;
const SHELL_SEPARATORS = /[\s;&|<>()'"`]+/;

/** What the user agrees to by trusting a macro. */
export interface Consent {
  /** What to show: each command and piece of code, where the values in them come from, and each secret. */
  commands: string[];
  /** The same as it is stored with an approval, if that differs. Other words would end every earlier approval. */
  storedCommands?: string[];
  /** The same for a macro with file steps, with those in sentences. It is no part of what is stored. */
  inWords?: InWords;
  /** Other data that the approval covers: file hashes, and anything too long or too indirect to show. */
  fingerprint: string[];
  /** False if the macro may run code that was not found. The user's approval then applies to one run only. */
  complete: boolean;
}

/** The text for which the user's approval is stored. */
export const approvalOf = ({ commands, storedCommands = commands, fingerprint }: Consent): string[] => [
  ...storedCommands,
  ...fingerprint,
];

interface Part {
  source: string;
  macro: Macro;
  steps: Step[];
  permissions: Permission[];
}

/**
 * Finds the programs and scripts that a command names in the macro's own folder. They are shipped with the macro and
 * may change with it.
 */
async function ownProgramsIn(words: string[], cwd: string | undefined, source: string): Promise<string[]> {
  const folder = path.join(path.dirname(source), path.sep);
  const found: string[] = [];
  for (const word of new Set(words.flatMap((each) => [each, ...each.split(SHELL_SEPARATORS)]))) {
    const file = path.resolve(cwd ?? '', word);
    const info = file.startsWith(folder) ? await stat(file).catch(ignoreError('files')) : undefined;
    if (info?.isFile() && (SCRIPT_EXTENSION.test(file) || info.mode & 0o111)) found.push(file);
  }
  return found;
}

/** Returns the variables that nothing can change, with their stored values. */
function constantValues(origins: Origin[], tables: UsedTable[], [first]: Part[]): Map<string, string> {
  const isConstant = (name: string): boolean =>
    origins.filter(({ variable }) => variable === name).length === 1 && !tables.some((table) => table.mayGive(name));
  return new Map(Object.entries(first!.macro.variables ?? {}).filter(([name]) => isConstant(name)));
}

async function addCodeFiles(code: CodeFiles, { source, macro, permissions }: Part, known: Map<string, string>) {
  const addPrograms = async (words: string[], folder?: string): Promise<void> => {
    const cwd = folder === undefined ? undefined : resolveFrom(folder, source);
    for (const file of await ownProgramsIn(words, cwd, source)) await code.addFile(file);
  };
  for (const program of macro.programs ?? []) await addPrograms(commandOf(program), program.cwd);
  const text = (value: TextValue): string => textOf(value, known);
  for (const permission of permissions) {
    if (permission.kind === 'code') await code.addImports(permission.code, source, 'code');
    else if (permission.kind === 'script') {
      checkReach(code.reach, permission.file);
      await code.addScript(resolveFrom(permission.file, source));
    } else if (permission.kind === 'program') {
      const { command, shell, cwd } = permission;
      await addPrograms(command?.map(text) ?? [shell!], cwd && text(cwd));
    } else if (permission.mayRun) await addPrograms([resolveFrom(text(permission.path), source)]);
  }
}

/**
 * Collects what the user must approve before the macro in `file` is played: every command and piece of code that it, or
 * a macro that it calls, would run. Disabled steps are included, since one click enables them.
 */
export async function consentFor(file: string, macro: Macro, reach: Reach = ANY_COMPUTER): Promise<Consent> {
  const called = await calledMacros(macro, filesWithin(reach), file);
  const parts = [[file, macro] as const, ...called].map(([source, each]): Part => {
    const steps = flattenSteps(each.steps).map(({ step }) => step);
    return { source, macro: each, steps, permissions: steps.flatMap(permissionsOf) };
  });
  const permissions = parts.flatMap((part) => part.permissions);
  const hasCode = permissions.some(({ kind }) => kind === 'code' || kind === 'script');
  const steps = parts.flatMap((part) => part.steps);
  const inCommands = variablesToAllow(steps);
  const usesValues = hasCode || inCommands.length > 0;
  const origins = usesValues ? parts.flatMap((part) => originsIn(part.macro)) : [];
  const tables = usesValues ? await tablesOf(parts, reach) : [];
  const constants = constantValues(origins, tables, parts);
  const code = new CodeFiles(path.dirname(file), reach);
  for (const part of parts) await addCodeFiles(code, part, constants);

  // Code can change any variable, so in a macro with code the commands are shown without their values filled in.
  const known = hasCode ? new Map<string, string>() : constants;
  const names = new Set([...origins.map(({ variable }) => variable), ...tables.flatMap(({ columns }) => columns)]);
  const inCode = [...names].filter((name) => code.sources.some((source) => source.includes(name)));
  const usedBy = (given: string[]) => withSources([...given.filter((name) => !known.has(name)), ...inCode], origins);
  const used = usedBy(inCommands);
  const usedOrigins = origins.filter(({ variable }) => used.has(variable));
  const usedTables = tables.filter((table) => [...used].some((name) => table.mayGive(name)));
  // A secret counts even if it is not remembered yet, because it may be once the macro is in the library.
  const secrets = [...(await secretNamesOf(macro, files, file)).declared];
  const codeReadsSecrets = code.sources.some((source) => READS_SECRETS.test(source));
  const listed = (isListed: (step: Step) => boolean, variables: Set<string>, isStored = false): string[] => [
    ...(macro.onFile ? [`play by itself for each file that arrives in ${shellWord(macro.onFile.folder)}`] : []),
    ...parts.flatMap((part) => [
      // Programs are listed even while starting them is switched off, since one click switches it on.
      ...(part.macro.programs ?? []).map(describeStart),
      ...part.steps
        .filter(isListed)
        .flatMap(permissionsOf)
        .flatMap((permission) => describePermission(permission, known)),
    ]),
    ...code.shown,
    ...origins
      .filter(({ variable }) => variables.has(variable))
      .map(
        ({ variable, description, approvedAs = description }) =>
          `The variable ${shellWord(variable)} ${isStored ? approvedAs : description}.`,
      ),
    ...usedTables.flatMap((table) => table.describe(used)),
    ...secrets.map(
      (name) => `It gets the secret ${JSON.stringify(name)}, without asking if you let Pianola remember it.`,
    ),
    ...(codeReadsSecrets ? ['Its code can read every secret that you let Pianola remember.'] : []),
  ];
  const commands = [...new Set(listed(() => true, used))];
  const storedCommands = [...new Set(listed(() => true, used, true))];
  const sentences = fileSentencesOf(steps, origins);
  const isExact = (step: Step): boolean => !isWorded(step);
  const rest = [...new Set(listed(isExact, usedBy(variablesToAllow(steps.filter(isExact)))))];
  // A value that steps compute depends on their order, their conditions and what they put on the screen.
  // The steps also decide where a secret or a file's text goes, and what is written into a file.
  const movesText = steps.some((step) => step.do === 'readFile' || step.do === 'writeFile');
  const dependsOnSteps = secrets.length > 0 || movesText || usedOrigins.some(({ stored }) => stored === undefined);
  const fingerprint = [
    ...code.hashes,
    ...usedTables.map((table) => table.fingerprint),
    ...(hasCode || dependsOnSteps ? parts.map((part) => JSON.stringify(part.macro.variables ?? {})) : []),
    ...(dependsOnSteps ? parts.map((part) => JSON.stringify(part.macro.steps)) : []),
  ];
  const complete = code.complete && usedTables.every((table) => table.isKnown);
  return {
    commands,
    ...(String(storedCommands) !== String(commands) && { storedCommands }),
    ...(sentences.length > 0 && { inWords: { sentences, rest } }),
    fingerprint,
    complete,
  };
}
