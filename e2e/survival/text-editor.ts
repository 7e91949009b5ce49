import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until';
import type { Chore, ChoreEnvironment } from './chore';
import { writeFiles } from './files';
import { EDITOR_SIZES, invoiceBecomes, textFiles } from './text-files';

const dataFolder = ({ desktop }: ChoreEnvironment): string => join(desktop.env.XDG_DATA_HOME!, 'org.gnome.TextEditor');

/** GNOME Text Editor is written in GTK 4. It would bring back the last run's tabs and drafts. */
function forgetSession(place: ChoreEnvironment): void {
  rmSync(dataFolder(place), { recursive: true, force: true });
}

export const editTab: Chore = {
  name: 'text-editor-tab',
  sizes: EDITOR_SIZES,
  prepare(place, content) {
    forgetSession(place);
    const { paths, facts } = textFiles(place, content);
    return {
      command: ['gnome-text-editor', ...paths],
      title: '.txt',
      facts,
      expected: invoiceBecomes('The invoice is paid'),
    };
  },
  async perform(person, place) {
    await person.clicks({ x: 450, y: 74, gnome48: { x: 450, y: 63 } });
    await person.clicks({ x: 450, y: 300 });
    await person.types(' is paid');
    // The editor saves a draft a few seconds after a change, and loses a click on Save that comes at that moment.
    const drafts = join(dataFolder(place), 'drafts');
    await until('the draft', () => existsSync(drafts) && readdirSync(drafts).length > 0);
    await person.clicks({ x: 760, y: 28, gnome48: { x: 836, y: 23 } });
    await person.reads();
    await person.clicks({ x: 700, y: 248, gnome48: { x: 790, y: 240 } });
  },
};

/** Changed: there are more files. Gone: the folder is missing. For a missing file, the editor would just start a new one. */
export const openByPath: Chore = {
  name: 'text-editor-open',
  sizes: EDITOR_SIZES,
  prepare(place, content) {
    forgetSession(place);
    const { paths, facts } = textFiles(place, content);
    writeFiles(place.documents, { [content === 'gone' ? 'Letters/may.txt' : 'Bills/may.txt']: 'Rent' });
    return {
      command: ['gnome-text-editor', paths[0]!],
      title: '.txt',
      facts,
      expected: ['- Bills/may.txt: Rent', '+ Bills/may.txt: Paid: Rent'],
    };
  },
  async perform(person, { documents, system }) {
    await person.presses('ctrl+o');
    await person.turnsTo(system === 'x11' ? 'Open' : 'Pick Files');
    await person.choosesFile(join(documents, 'Bills', 'may.txt'));
    await person.turnsTo('may.txt');
    await person.types('Paid: ');
    await person.presses('ctrl+s');
  },
};
