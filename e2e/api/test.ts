import { test as base } from 'vitest';
import * as api from '../../dist/api/index.js';
import { openStage, type Stage } from '../support/stage';
import { withTimeout } from '../support/until';

export const { desktop } = api;
export { api };

/** Vitest's `test`, with this process, and so the API, on one private desktop for the whole file. */
export const test = base.extend<{ shared: Stage; stage: Stage }>({
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const stage = await openStage();
      const before = { ...process.env };
      replaceEnvironment(stage.desktop.env);
      await provide(stage);
      await withTimeout('the API to close', api.close());
      replaceEnvironment(before);
      await stage.desktop.stop();
    },
    { scope: 'file' },
  ],
  stage: async ({ shared }, provide) => {
    await shared.reset();
    await provide(shared);
    // The API would keep the run lock for a while, and the next test's macros would wait for it.
    await withTimeout('the API to close', api.close());
  },
});

function replaceEnvironment(env: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}

/** Returns the error of a call that must fail. */
export function failure(call: Promise<unknown>): Promise<Error> {
  return call.then(
    () => Promise.reject(new Error('The call did not fail')),
    (error) => error,
  );
}
