import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { project } from '../docs/project';
import { macroText } from '../support/pianola';
import { test } from '../support/test';

/** Makes a program that writes down its argument the default for `notes:` addresses. */
const REGISTER = `export XDG_DATA_HOME="$PWD" XDG_CONFIG_HOME="$PWD"
mkdir -p applications
printf '[Desktop Entry]\\nType=Application\\nName=Viewer\\nExec=sh %s/viewer.sh %%u\\n' "$PWD" > applications/viewer.desktop
`;

test('a step that the API has no function for is exported as a script that does the same', async ({ desktop }) => {
  const { cwd, shell } = project(desktop, {
    'open.pianola.json': macroText([{ do: 'open', path: { template: 'notes:${day}' } }]),
    'mimeapps.list': '[Default Applications]\nx-scheme-handler/notes=viewer.desktop\n',
    'viewer.sh': 'echo "$1" > "$(dirname "$0")/opened"',
  });
  const opened = () => expect.poll(() => readFileSync(join(cwd, 'opened'), 'utf8'));
  await shell(`${REGISTER}pianola play open.pianola.json --var day=monday`).succeeded();
  await opened().toBe('notes:monday\n');
  await shell('pianola export open.pianola.json --to ts -o script.ts').succeeded();
  await shell(`${REGISTER}pianola run script.ts day=friday`).succeeded();
  await opened().toBe('notes:friday\n');
});
