import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readLight } from './keyboard-state';

test('a lock is known only if the keyboards have its light and agree', () => {
  const root = mkdtempSync(join(tmpdir(), 'pianola-lights-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const lights = { on: ['input3::capslock', 1], off: ['input4::capslock', 0], mouse: ['power', 1] } as const;
  for (const [device, [name, brightness]] of Object.entries(lights)) {
    mkdirSync(join(root, device, 'device', name), { recursive: true });
    writeFileSync(join(root, device, 'device', name, 'brightness'), `${brightness}\n`);
  }
  const cases = [['on', 'mouse'], ['off'], ['on', 'off'], ['mouse'], ['on', 'unplugged']];
  const states = cases.map((devices) => readLight('capslock', devices, root));
  expect(states).toEqual([true, false, undefined, undefined, undefined]);
});
