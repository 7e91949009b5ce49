import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { Running } from '../support/process';

test('the generated pages on the command line and the API are up to date', async () => {
  const check = new Running(spawn(process.execPath, ['scripts/docs.mjs', '--check']));
  expect(await check.done).toMatchObject({ code: 0, stderr: '' });
});
