import { InputError } from '../base/errors';
import { newMacro, type Macro } from '../macro/schema';
import { lowestVersion } from '../macro/version';
import { readAutoHotkey } from './autohotkey/autohotkey';
import type { ReadBeside } from './autohotkey/includes';
import { readCnee } from './cnee';
import { detectKind } from './detect';
import { readEspanso } from './espanso/espanso';
import { EventTimeline } from './event-timeline';
import type { ImportKind } from './kinds';
import type { Reading } from './problem';
import { readPyAutoGui } from './pyautogui/pyautogui';
import { readPyMacroRecord } from './pymacrorecord';
import { tidy } from './tidy';
import { readX11GuiRecord } from './x11guirecord';
import { readXdotool, readXte } from './shell/xdotool';
import { readXmacro } from './xmacro';

export type { ReadBeside };
export { IMPORT_KINDS, type ImportKind } from './kinds';

export const MAX_IMPORT_BYTES = 32 * 2 ** 20;

export interface ImportOptions {
  kind?: ImportKind;
  name?: string;
  /** Its extension helps to tell the kind. */
  fileName?: string;
  /** The full path of the file's folder, for a script that asks where it is. The default is `.`. */
  folder?: string;
  /** Keep key codes as `code:N`, in place of reading them as a US keyboard. */
  keyCodes?: boolean;
  /** The user's region, such as "de-CH", for a script whose dates follow it. */
  locale?: string;
  /** Reads a file that a script includes. Without it, each such line is a gap. */
  readBeside?: ReadBeside;
}

export interface Imported extends Reading {
  /** The first of `macros`. */
  macro: Macro;
  kind: ImportKind;
}

/** Gets text with plain line feeds and no byte-order mark. A macro that it leaves unnamed is named after the file. */
type Reader = (text: string, options: ImportOptions) => Reading;

/** Makes a reader for a format that is a list of timed events. */
function recording(read: (text: string, timeline: EventTimeline) => void): Reader {
  return (text, { keyCodes = false }) => {
    const timeline = new EventTimeline(keyCodes);
    read(text, timeline);
    const steps = tidy(timeline);
    const hasInput = steps.some((step) => step.do !== 'comment' && step.do !== 'wait');
    return timeline.findings.reading(hasInput ? [newMacro(steps)] : []);
  };
}

const READERS: Record<ImportKind, Reader> = {
  autohotkey: readAutoHotkey,
  xmacro: recording(readXmacro),
  xdotool: readXdotool,
  xte: readXte,
  x11guirecord: recording(readX11GuiRecord),
  cnee: recording(readCnee),
  pymacrorecord: recording(readPyMacroRecord),
  espanso: readEspanso,
  pyautogui: readPyAutoGui,
};

/** Turns another tool's recording or script into macros. Nothing in it is run. */
export function importMacro(text: string, options: ImportOptions = {}): Imported {
  if (text.length > MAX_IMPORT_BYTES) {
    throw new InputError(`the file is larger than the limit of ${MAX_IMPORT_BYTES / 2 ** 20} MiB`);
  }
  const source = text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  if (!/\S/.test(source)) throw new InputError('the file is empty');
  const kind = options.kind ?? detectKind(source, options.fileName);
  const { macros: unnamed, problems, notes } = READERS[kind](source, options);
  const macros = unnamed.map((each) => {
    const { format, version: _, name = options.name, ...rest } = each;
    return { format, version: lowestVersion(each), ...(name === undefined ? {} : { name }), ...rest };
  });
  if (macros[0]) return { macro: macros[0], macros, kind, problems, notes };
  const first = problems.find(({ harmless }) => !harmless);
  const cause = first ? `line ${first.line}: ${first.message}` : 'it holds no key or pointer input';
  throw new InputError(`nothing in it can be imported as ${kind}; ${cause}`);
}
