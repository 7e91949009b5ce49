import { afterAll, beforeAll, describe } from 'vitest';
import { FORM_DESKTOP, someToolkits } from '../support/forms';
import { actingTests } from './acting';
import { listeningTests } from './listening';
import { pointingTests } from './pointing';
import { readingTests } from './reading';
import { openRig } from './rig';
import { useForm } from './form-under-test';

const LACKS = { 'GTK 3': [], 'GTK 4': ['focus', 'check', 'choice'], Qt: ['choice'], Chromium: ['text'] };

let rig;
beforeAll(async () => {
  rig = await openRig(FORM_DESKTOP);
});
afterAll(() => rig.close());

describe.each(someToolkits('GTK 3'))('%s', (toolkit) => {
  const subject = useForm(() => rig, toolkit);
  readingTests(subject);
  pointingTests(subject, 1);
  listeningTests(subject, toolkit !== 'Chromium');
  actingTests(subject, LACKS[toolkit]);
});
