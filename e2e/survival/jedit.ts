import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Chore, Content, ChoreEnvironment } from './chore';
import { writeFiles } from './files';
import { EDITOR_SIZES, invoiceBecomes, textFiles } from './text-files';

const { width, height } = EDITOR_SIZES.recorded;
/** A backup, or the copy that jEdit saves of an unfinished edit every 30 s, would count as an effect of the run. */
const PROPERTIES = [
  'firstTime=false',
  'tip.show=false',
  'backups=0',
  'autosave=0',
  `view.width=${width}`,
  `view.height=${height}`,
];
const BRIDGE = [
  '-cp',
  '/usr/share/jedit/jedit.jar:/usr/share/java/java-atk-wrapper.jar',
  '-Djavax.accessibility.assistive_technologies=org.GNOME.Accessibility.AtkWrapper',
];

/** jEdit is written in Swing. `program` is the command that starts it. */
function openFiles(place: ChoreEnvironment, content: Content, program: [string, ...string[]]) {
  const settings = join(place.home, 'jedit');
  rmSync(settings, { recursive: true, force: true });
  writeFiles(settings, { properties: PROPERTIES.join('\n') });
  const { paths, facts } = textFiles(place, content);
  const command: typeof program = [...program, `-settings=${settings}`, '-noserver', '-nosplash', ...paths];
  return { command, title: '.txt', facts, expected: invoiceBecomes('The invoice is paid') };
}

const perform: Chore['perform'] = async (person) => {
  await person.clicks({ x: 300, y: 69 });
  await person.reads();
  await person.clicks({ x: 80, y: 110 });
  await person.clicks({ x: 450, y: 300 });
  await person.types(' is paid');
  await person.clicks({ x: 82, y: 38 });
};

/** As Debian installs it, Java has no accessibility. */
export const withoutBridge: Chore = {
  name: 'jedit-plain',
  sizes: EDITOR_SIZES,
  prepare: (place, content) => openFiles(place, content, ['jedit']),
  perform,
};

export const withBridge: Chore = {
  name: 'jedit-accessible',
  sizes: EDITOR_SIZES,
  prepare: (place, content) => openFiles(place, content, ['java', ...BRIDGE, 'org.gjt.sp.jedit.jEdit']),
  perform,
};
