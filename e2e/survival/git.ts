import type { Chore, ChoreEnvironment } from './chore';
import { writeFiles } from './files';

const SIZES = { recorded: { width: 1000, height: 640 }, moved: { width: 1150, height: 780 } };
const SETTINGS = '[user]\nname = Ada\nemail = ada@example.org\n[init]\ndefaultBranch = main\n';
/** With fixed dates, a commit has the same id in every run. */
const DATES = { GIT_AUTHOR_DATE: '2024-03-01T12:00:00Z', GIT_COMMITTER_DATE: '2024-03-01T12:00:00Z' };

/** Makes the documents a repository. Returns a function that runs git there and returns the lines that it prints. */
async function newRepository({ desktop, home, documents }: ChoreEnvironment) {
  const git = async (...args: string[]): Promise<string[]> => {
    const output = await desktop.start('git', args, { cwd: documents, env: DATES }).succeeded();
    return output.split('\n').filter(Boolean);
  };
  writeFiles(home, { '.gitconfig': SETTINGS });
  await git('init');
  return git;
}

/** In Git Gui, which is written in Tk. Changed: a row is inserted above the file. Gone: the file has no row. */
export const commitFile: Chore = {
  name: 'git-gui-commit',
  sizes: SIZES,
  async prepare(place, content) {
    const git = await newRepository(place);
    const write = (names: string[], text: string): void => {
      for (const name of names) writeFiles(place.documents, { [`${name}.txt`]: `${text} ${name}\n` });
    };
    write(['agenda', 'budget', 'contacts', 'invoice', 'letter', 'notes'], 'Old');
    await git('add', '.');
    await git('commit', '-m', 'Start');
    const edited = {
      recorded: ['agenda', 'contacts', 'invoice', 'letter'],
      changed: ['agenda', 'budget', 'contacts', 'invoice', 'letter'],
      gone: ['agenda', 'contacts', 'letter', 'notes'],
    }[content];
    write(edited, 'New');
    return {
      command: ['git', 'gui'],
      title: 'Git Gui',
      async facts() {
        const staged = await git('diff', '--cached', '--name-only');
        const log = await git('log', '--format=commit %s', '--name-only');
        return [...staged.map((name) => `staged ${name}`), ...log];
      },
      expected: ['+ commit Paid', '+ invoice.txt'],
      partial: content === 'gone' ? [] : ['+ staged invoice.txt'],
    };
  },
  async perform(person) {
    await person.clicks({ x: 70, y: 117 });
    await person.presses('ctrl+t');
    await person.reads();
    await person.clicks({ x: 600, y: 520 });
    await person.types('Paid');
    await person.clicks({ x: 285, y: 540 });
  },
};

/** In gitk, which is written in Tk. Changed: a newer commit moves the rows down. Gone: the commit is missing. */
export const tagCommit: Chore = {
  name: 'gitk-tag',
  sizes: SIZES,
  async prepare(place, content) {
    const git = await newRepository(place);
    const subjects = ['Start the shop', 'Add the basket', 'Raise the prices', 'Mend the search', 'Write the manual'];
    if (content === 'changed') subjects.push('Translate the menu');
    if (content === 'gone') subjects[2] = 'Remove old offers';
    for (const subject of subjects) await git('commit', '--allow-empty', '-m', subject);
    return {
      command: ['gitk'],
      title: 'gitk',
      facts: () => git('for-each-ref', '--format=%(refname) at %(subject)'),
      expected: ['+ refs/tags/spring at Raise the prices'],
    };
  },
  async perform(person) {
    await person.clicks({ x: 90, y: 70 });
    await person.rightClicks({ x: 90, y: 70 });
    await person.reads();
    await person.clicks({ x: 135, y: 140 });
    await person.turnsTo('maketag');
    await person.types('spring');
    await person.clicks({ x: 142, y: 153 });
  },
};
