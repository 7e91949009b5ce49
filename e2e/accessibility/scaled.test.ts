import { afterAll, beforeAll, describe } from 'vitest';
import { FORM_DESKTOP, someToolkits } from '../support/forms';
import { pointingTests } from './pointing';
import { openRig } from './rig';
import { useForm } from './form-under-test';

let rig;
beforeAll(async () => {
  rig = await openRig(FORM_DESKTOP);
});
afterAll(() => rig.close());

describe.each(someToolkits('GTK 4'))('%s at double scale', (toolkit) => {
  pointingTests(
    useForm(() => rig, toolkit, { scale: 2 }),
    2,
  );
});
