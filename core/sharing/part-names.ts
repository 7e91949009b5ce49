// The names that the parts of a package may have. A name that passes is a relative path that every system can create,
// and that leads nowhere else.

export const MANIFEST_PART = 'manifest.json';
const MAX_LENGTH = 200;
const MAX_DEPTH = 12;

const PART_KINDS = {
  macro: /^[^/]+\.pianola\.json$/,
  picture: /^pictures\/[^/]+\.png$/,
  script: /^scripts\/.+\.([cm]?[jt]s|json)$/,
  sheet: /^data\/.+\.(xlsx|xlsm|ods|csv|tsv|txt)$/i,
};
export type PartKind = keyof typeof PART_KINDS;

const UNSAFE_CHARACTER = /[\p{Cc}\p{Cs}\p{Bidi_Control}\\:*?"<>|]/u;
/** Windows takes these for devices, whatever follows the dot. */
const DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)/i;
/** With these, Node would load other code than a script seems to import. */
const STEERS_NODE = /^(node_modules|package\.json)$/i;

const isSafeSegment = (segment: string): boolean =>
  /[^. ]$/.test(segment) && ![UNSAFE_CHARACTER, DEVICE, STEERS_NODE].some((pattern) => pattern.test(segment));

/** Undefined if no part may have this name. */
export function kindOfPart(name: string): PartKind | undefined {
  const segments = name.split('/');
  if (name.length > MAX_LENGTH || segments.length > MAX_DEPTH || !segments.every(isSafeSegment)) return undefined;
  return (Object.keys(PART_KINDS) as PartKind[]).find((kind) => PART_KINDS[kind].test(name));
}

/** Two names with one key are one file on some systems. */
export const keyOfName = (name: string): string => name.normalize('NFC').toLowerCase();

/** Returns the first of "stem", "stem 2" and so on whose key is not in `taken`, and adds its key. */
export function takeFreeName(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let number = 2; taken.has(keyOfName(name)); number++) name = `${stem} ${number}`;
  taken.add(keyOfName(name));
  return name;
}
