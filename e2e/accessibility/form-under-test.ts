import { afterAll, beforeAll, beforeEach } from 'vitest';
import { FORM_TITLE, openForm, type Form, type FormOptions, type Toolkit } from '../support/forms';
import type { Inspected, Rig } from './rig';

export const ROW = 'listitem|treeitem';
export const CHOICE = 'menuitem|listitem';
export const CANVAS = 'canvas|image|group|generic';

export interface FormUnderTest extends Rig, Inspected {
  form: Form;
}

/** Opens one form for a group of tests. The object is filled before they run. */
export function useForm(rig: () => Rig, toolkit: Toolkit, options: FormOptions = {}): FormUnderTest {
  const subject = {} as FormUnderTest;
  beforeAll(async () => {
    const form = await openForm(rig().desktop, toolkit, { at: { x: 100, y: 60 }, ...options });
    Object.assign(subject, rig(), await rig().inspect(FORM_TITLE), { form });
  });
  beforeEach(async () => {
    if ((await subject.form.state()).tab === 'General') return;
    await subject.click('tab', 'General');
    await subject.still('checkbox', 'Subscribe');
  });
  afterAll(() => subject.form?.close());
  return subject;
}
