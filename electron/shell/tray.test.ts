import { expect, test, vi } from 'vitest';
import { Store } from './state';
import { describeTray, withoutAccessKeys } from './tray';

vi.mock('electron', () => ({}));

test("a macro's name brings no access key and no line break into the menu", () => {
  const entries = [{ id: 'a', name: 'R&D\n<b>' }];
  const { items } = describeTray({ ...new Store().state, entries, selected: 'a' });
  expect(withoutAccessKeys(items[1].label)).toBe('Play "R&&D\\n<b>"');
});
