import { test as base } from 'vitest';
import type { Rect } from '../../core/base/geometry';
import { startDesktop, type Desktop } from '../support/desktop';
import { openForm, type Form } from '../support/forms';
import { withTimeout } from '../support/until';
import { User } from '../support/user';
import { App, expect, HOTKEY } from './app';

/** Wide enough for the app beside the form. */
const DESKTOP = { width: 1920, height: 900 };
export const APP_ORIGIN = { x: 720, y: 40 };
const FORM_ORIGIN = { x: 20, y: 40 };

/** The explorer of a running app, beside a GTK 3 form. */
export class Explorer {
  readonly user: User;

  constructor(
    readonly desktop: Desktop,
    readonly app: App,
    readonly form: Form,
  ) {
    this.user = new User(desktop);
  }

  get tree() {
    return this.app.page.getByRole('tree', { name: 'Desktop' });
  }

  get selected() {
    return this.tree.getByRole('treeitem', { selected: true });
  }

  get properties() {
    return this.app.page.getByRole('complementary', { name: 'Properties' });
  }

  get results() {
    return this.app.page.getByRole('region', { name: 'Search results' });
  }

  row(name: string | RegExp) {
    return this.tree.getByRole('treeitem', { name });
  }

  field(name: string) {
    return this.app.page.getByLabel(name, { exact: true });
  }

  /** Selects the one element that a selector matches. */
  async choose(selector: string): Promise<void> {
    await this.field('Selector').fill(selector);
    await expect(this.results).toHaveAttribute('aria-busy', 'false');
    await this.results.getByRole('option').click();
    await expect(this.properties).toHaveAttribute('aria-busy', 'false');
  }

  async pick(widget: string): Promise<void> {
    await this.user.movesTo(await this.form.middle(widget));
    await this.user.presses(HOTKEY.pick);
  }

  /** Where the X server has the outline, or its label; undefined unless that is visible. */
  async outline(part: 'outline' | 'label' = 'outline'): Promise<Rect | undefined> {
    const { stdout } = await this.desktop.start('xwininfo', ['-name', `Pianola ${part}`]).done;
    if (!stdout.includes('IsViewable')) return undefined;
    const read = (name: string) => Number(new RegExp(`${name}: +(\\S+)`).exec(stdout)![1]);
    return {
      x: read('Absolute upper-left X'),
      y: read('Absolute upper-left Y'),
      width: read('Width'),
      height: read('Height'),
    };
  }

  async outlines(widget: string): Promise<void> {
    const place = await this.form.place(widget);
    await expect.poll(() => this.outline()).toEqual(place);
  }
}

/** One desktop and app for the file, and a new form for each test, which starts in the tree with everything shown. */
export const test = base.extend<{ shared: { desktop: Desktop; app: App }; explorer: Explorer }>({
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const desktop = await startDesktop(DESKTOP);
      const app = await App.launch(desktop);
      await app.window.moveTo(APP_ORIGIN);
      await provide({ desktop, app });
      await app.quit();
      await desktop.stop();
    },
    { scope: 'file' },
  ],
  explorer: async ({ shared: { desktop, app } }, provide) => {
    const form = await openForm(desktop, 'GTK 3', { at: FORM_ORIGIN });
    await app.button('Explorer').click();
    await app.field('Show everything').check();
    await provide(new Explorer(desktop, app, form));
    await withTimeout('the form to close', form.close());
    await app.page.reload();
    expect(app.errors.splice(0)).toEqual([]);
  },
});
