import { join } from 'node:path';
import type { Chore } from './chore';
import { fileFacts, writeFiles } from './files';

/** In a list with several columns. Changed: two files come before the draft. Gone: the draft is missing. */
export const deleteFile: Chore = {
  name: 'pcmanfm-delete',
  sizes: { recorded: { width: 900, height: 560 }, moved: { width: 700, height: 700 } },
  prepare({ desktop, documents }, content) {
    const names = {
      recorded: ['agenda', 'budget', 'draft', 'letter'],
      changed: ['accounts', 'agenda', 'budget', 'contacts', 'draft', 'letter'],
      gone: ['agenda', 'budget', 'letter', 'notes'],
    }[content];
    for (const name of names) writeFiles(documents, { [`${name}.txt`]: `The ${name}\n` });
    writeFiles(desktop.env.XDG_CONFIG_HOME!, {
      [join('pcmanfm', 'default', 'pcmanfm.conf')]: '[ui]\nview_mode=list\n',
      [join('libfm', 'libfm.conf')]: '[config]\nuse_trash=0\nconfirm_del=1\n',
    });
    return {
      command: ['pcmanfm', documents],
      title: 'Documents',
      facts: () => fileFacts(documents),
      expected: ['- draft.txt: The draft'],
    };
  },
  async perform(person) {
    await person.clicks({ x: 640, y: 161, gnome48: { x: 640, y: 194 } });
    await person.presses('Delete');
    await person.turnsTo('Confirm');
    await person.clicks({ x: 309, y: 99 });
  },
};
