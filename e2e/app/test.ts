import { test as base } from '../support/test';
import { withTimeout } from '../support/until';
import { App, expect } from './app';

type Launch = (options?: Parameters<typeof App.launch>[1]) => Promise<App>;

/** `app` is one app for the whole file. `launch` starts apps that end with the test. */
export const test = base.extend<{ sharedApp: App; app: App; launch: Launch }>({
  sharedApp: [
    async ({ shared }, provide) => {
      const app = await App.launch(shared.desktop);
      await provide(app);
      await app.quit();
    },
    { scope: 'file' },
  ],
  app: async ({ sharedApp, fresh }, provide) => {
    await fresh.probe.window.activate();
    await provide(sharedApp);
    // Whatever happened in this test, the next one begins with an idle app.
    const idle = sharedApp.page.evaluate(async () => {
      const { pianola } = globalThis as any;
      await pianola.stop();
      for (const { id } of (await pianola.getState()).notices) await pianola.dismissNotice(id);
    });
    await withTimeout('the app to stop', idle);
    expect(sharedApp.errors.splice(0)).toEqual([]);
  },
  launch: async ({ desktop }, provide) => {
    const apps: App[] = [];
    await provide(async (options) => {
      apps.push(await App.launch(desktop, options));
      return apps.at(-1)!;
    });
    for (const app of apps) await app.quit();
  },
});
