import { compilePattern } from './pattern';

/** Hidden files, which include LibreOffice's locks; the locks of Microsoft Office; editors' backups; folder settings. */
const HOUSEKEEPING = /^\.|^~\$|^~.*\.tmp$|~$|^(desktop\.ini|thumbs\.db)$/i;
/** The endings that browsers and other programs give a file while they are writing it. */
const PARTIAL_ENDING = /\.(crdownload|part|partial|download|opdownload|filepart|tmp)$/i;

let collator: Intl.Collator | undefined;

/** The last part of a path, with either kind of slash. */
export const nameOf = (path: string): string => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

export function withoutExtension(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : name;
}

export const startsAtHome = (path: string): boolean => /^~([\\/]|$)/.test(path);

export const isPartial = (name: string): boolean => PARTIAL_ENDING.test(name);

/** Returns a test for the documents that a pattern means. An unfinished file needs its ending in the pattern. */
export function documentsMatching(pattern = '*'): (name: string) => boolean {
  const matches = compilePattern(pattern);
  const endings = pattern.split(';').map((alternative) => PARTIAL_ENDING.exec(alternative)?.[0].toLowerCase());
  return (name) => {
    const ending = PARTIAL_ENDING.exec(name)?.[0].toLowerCase();
    return !HOUSEKEEPING.test(name) && (ending === undefined || endings.includes(ending)) && matches(name);
  };
}

/** The order of a file manager, in which "2" comes before "10". It is the same in every locale. */
export function compareNames(one: string, other: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return (
    collator.compare(withoutExtension(one), withoutExtension(other)) ||
    collator.compare(one, other) ||
    Number(one > other) - Number(one < other)
  );
}
