import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { root } from './files.mjs';

// The project's own configuration, less the rules that would load the whole program for its types.
const eslint = new ESLint({ cwd: root, overrideConfig: typescript.configs.disableTypeChecked });

async function objections(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.filter((message) => message.fatal)).toEqual([]);
  return messages.filter(({ ruleId }) => ruleId === 'pianola/layers' || ruleId === 'no-restricted-globals');
}

test.each([
  ['core/a.ts', `import '../native/platform/desktop';`],
  ['core/a.ts', `import 'node:fs';`],
  ['core/a.ts', `import 'fs/promises';`],
  ['core/a.ts', `import 'koffi';`],
  ['core/a/b.ts', `export * from '../../core/../cli/main';`],
  ['core/a.ts', `export type A = import('../native/platform/desktop').A;`],
  ['core/a.ts', `process.exit();`],
  ['core/a.ts', `globalThis.process.exit();`],
  ['core/a.ts', `document.close();`],
  ['core/macro/a.ts', `import type { A } from '../play/player';`],
  ['core/new/a.ts', `import '../base/errors';`],
  ['native/linux/x11/wm/a.ts', `import '../input/session';`],
  ['renderer/features/run/a.ts', `import '../library/Library';`],
  ['native/a.ts', `import '../api';`],
  ['native/a.ts', `import 'electron';`],
  ['api/a.ts', `import '../cli/main';`],
  ['cli/a.ts', `await import('electron/main');`],
  ['cli/a.ts', `require('../electron/main');`],
  ['electron/a.ts', `import '../renderer/main';`],
  ['renderer/a.tsx', `import { a } from '../electron/preload';`],
  ['renderer/a.tsx', `import type { A } from '../native/platform/desktop';`],
  ['renderer/a.tsx', `Buffer.alloc(1);`],
  ['e2e/a.test.ts', `import '../native/platform/desktop';`],
  ['e2e/a.test.ts', `import '../core/macro/parse';`],
  ['e2e/accessibility/a.test.ts', `import '../../native/linux/atspi/client/request-cache';`],
])('%s may not say %s', async (file, code) => {
  expect(await objections(file, code)).toHaveLength(1);
});

test.each([
  [
    'core/play/b.ts',
    `import '../base/errors'; import 'zod'; setTimeout(() => new AbortController(), performance.now());`,
  ],
  ['native/a.ts', `import '../core/base/errors'; import 'node:fs'; import 'koffi';`],
  ['api/a.ts', `import '../core/base/errors'; import '../native/platform/desktop';`],
  ['cli/a.ts', `import '../api'; import '../native/platform/desktop';`],
  ['electron/a.ts', `import '../api'; import 'electron';`],
  ['renderer/a.tsx', `import type { A } from '../electron/preload'; import '../core/base/errors'; document.close();`],
  ['e2e/accessibility/a.test.ts', `import '../../native/platform/desktop'; import '../../core/base/geometry';`],
  [
    'e2e/a.test.ts',
    `import '../native/linux/private-desktop/private-desktop'; import '../native/shared/electron-runtime/electron-runtime';`,
  ],
])('%s may say %s', async (file, code) => {
  expect(await objections(file, code)).toEqual([]);
});
