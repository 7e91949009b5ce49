import type { Chore, Content, ChoreEnvironment } from './chore';
import { fileFacts, writeFiles } from './files';

const SIZES = {
  recorded: { width: 900, height: 560 },
  moved: { width: 480, height: 640, gnome48: { width: 600, height: 640 } },
};
/** Thunar shows root a warning above the icons. */
const FIRST_ROW = process.getuid?.() === 0 ? 143 : 108;
const ICONS = {
  archive: { x: 216, y: FIRST_ROW, gnome48: { x: 237, y: FIRST_ROW + 35 } },
  invoice: { x: 474, y: FIRST_ROW, gnome48: { x: 645, y: FIRST_ROW + 35 } },
};

/** Changed: a folder and a file come before the invoice. Gone: the invoice is missing, and the next file has its place. */
function folderOfFiles({ documents }: ChoreEnvironment, content: Content) {
  const names = {
    recorded: ['agenda', 'invoice', 'letter', 'notes'],
    changed: ['agenda', 'budget', 'invoice', 'letter', 'notes'],
    gone: ['agenda', 'letter', 'notes'],
  }[content];
  writeFiles(documents, { 'Archive/': '', 'Projects/': '', ...(content === 'changed' && { 'Accounts/': '' }) });
  for (const name of names) writeFiles(documents, { [`${name}.txt`]: `The ${name}\n` });
  const command: [string, string] = ['thunar', documents];
  return { command, title: 'Documents', facts: () => fileFacts(documents) };
}

export const dragFile: Chore = {
  name: 'thunar-drag',
  sizes: SIZES,
  prepare: (place, content) => ({
    ...folderOfFiles(place, content),
    expected: ['- invoice.txt: The invoice', '+ Archive/invoice.txt: The invoice'],
  }),
  async perform(person) {
    await person.clicks(ICONS.invoice);
    await person.reads();
    await person.drags(ICONS.invoice, ICONS.archive);
    await person.reads();
    await person.doubleClicks(ICONS.archive);
    await person.turnsTo('Archive');
  },
};

export const renameFile: Chore = {
  name: 'thunar-rename',
  sizes: SIZES,
  prepare: (place, content) => ({
    ...folderOfFiles(place, content),
    expected: ['- invoice.txt: The invoice', '+ paid.txt: The invoice'],
  }),
  async perform(person) {
    await person.clicks(ICONS.invoice);
    await person.presses('F2');
    await person.turnsTo('Rename');
    await person.types('paid');
    await person.presses('Return');
  },
};
