import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { centre } from '../../core/base/geometry';
import type { AccessibilityEvent } from '../../core/ports/accessibility';
import { FORM_DESKTOP } from '../support/forms';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import type { Running } from '../support/process';
import { pointingTests } from './pointing';
import { readingTests } from './reading';
import { openRig, type Inspected, type Rig } from './rig';
import { useForm } from './form-under-test';

/** A folder with a later GTK 4 than the system's, and a bin/python that has PyGObject for it. */
const PREFIX = process.env.PIANOLA_GTK4_PREFIX;

describe.runIf(PREFIX)('a later GTK 4', () => {
  let rig: Rig;
  beforeAll(async () => {
    rig = await openRig(FORM_DESKTOP);
    const desktop = { ...rig.desktop };
    const python = join(PREFIX!, 'bin/python');
    rig.desktop.start = (command, ...rest) => desktop.start(command === SYSTEM_PYTHON ? python : command, ...rest);
  });
  afterAll(() => rig.close());

  describe('the order form', () => {
    const subject = useForm(() => rig, 'GTK 4');
    beforeAll(() => {
      // These versions drop the name of a drawing area, so it is found by its place.
      const { still } = subject;
      subject.still = async (roles, name) =>
        name === 'Sketch' ? (await rig.port.at(centre(await subject.form.place(name)))).at(-1)! : still(roles, name);
    });
    readingTests(subject);
    // GTK 4.22 does not count the border of a notebook.
    pointingTests(subject, 1, 1);
  });

  describe('other controls', () => {
    let program: Running;
    let it: Inspected;
    beforeAll(async () => {
      program = rig.desktop.start(SYSTEM_PYTHON, [fixture('gtk4-controls.py')], { env: { GSK_RENDERER: 'cairo' } });
      it = await rig.inspect('Controls');
    });

    test('an entry that hides its text is a password field, and its text is never reported', async () => {
      const events: AccessibilityEvent[] = [];
      const subscription = await rig.port.listen((event) => events.push(event));
      await it.click('textbox', 'Hidden');
      await rig.user.types('hunter2\t*.txt');
      await expect.poll(async () => (await it.find('textbox', 'Plain')).value).toBe('*.txt');
      await subscription.flush(it.root);
      await subscription.stop();
      const hidden = await it.find('password', 'Hidden');
      expect(hidden.value).toBeUndefined();
      const typed = events.filter(({ kind, source }) => kind === 'text' && source === hidden.ref);
      expect(new Set(typed.map(({ text }) => text))).toEqual(new Set([undefined]));
    });

    test('finds a button in a popover', async () => {
      await it.click('button|togglebutton', 'More');
      const { ref, bounds } = await it.still('button', 'Inner');
      await it.find('togglebutton', 'More');
      expect((await rig.port.windowOf(ref))?.type).toBe('popup');
      expect((await rig.port.at(centre(bounds!))).map((node) => node.ref)).toContain(ref);
      await rig.user.clicks(centre(bounds!));
      await expect.poll(() => program.stdout).toContain('Inner');
    });
  });
});
