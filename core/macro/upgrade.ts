// Reads macros that other releases wrote. version.ts chooses the version with which a macro is saved.

import { NewerFileError, upgradeFile, type FileFormat } from '../base/file-format';
import { quote } from '../base/text/format';
import { similarity } from '../base/text/match';
import { FORMAT_VERSION } from './schema';
import { STEP_KINDS, isStepKind } from './steps/registry';

const MACRO_FORMAT: FileFormat = {
  noun: 'macro',
  version: FORMAT_VERSION,
  upgrades: {
    // Version 2 only adds fields and step kinds.
    1: (macro) => macro,
  },
};

const MIN_TYPO_SIMILARITY = 0.5;

/** Converts the content of a macro file to the newest version. Throws NewerFileError if its version is later. */
export function upgradeMacro(content: unknown): unknown {
  return upgradeFile(content, MACRO_FORMAT);
}

function isTypoOf(kind: string, known: string): boolean {
  return Math.abs(kind.length - known.length) <= 1 && similarity(kind, known) > MIN_TYPO_SIMILARITY;
}

/**
 * Throws NewerFileError if a step's kind can only come from a newer release. A release may add kinds to the newest
 * version, but never to an older one, so an unknown kind in an older file is an ordinary mistake. So is a near miss of
 * a known kind. `where` names the step in the message.
 */
export function checkKindIsNotNewer(kind: unknown, version: unknown, where: string): void {
  if (version !== FORMAT_VERSION || typeof kind !== 'string' || !/^[a-z][A-Za-z\d]*$/.test(kind)) return;
  if (STEP_KINDS.some((known) => isTypoOf(kind, known))) return;
  throw new NewerFileError(
    `${where} is a ${quote(kind)} step, which this Pianola does not know; open the macro with a newer Pianola`,
  );
}

/** A quick test of a macro's text, without parsing it. False means that the macro is not from a newer release. */
export function mayBeNewer(text: string): boolean {
  for (const [, version] of text.matchAll(/"version"\s*:\s*(\d+)/g)) if (Number(version) > FORMAT_VERSION) return true;
  for (const [, kind] of text.matchAll(/"do"\s*:\s*"(\w+)"/g)) if (!isStepKind(kind)) return true;
  return false;
}
