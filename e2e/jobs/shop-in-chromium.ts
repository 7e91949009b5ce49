import { onTestFinished } from 'vitest';
import { chromiumFlags } from '../support/receivers';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';
import type { Workplace } from '../support/workplace';
import { BROWSER_SIZES, Visitor } from '../survival/browsing';
import { Person } from '../survival/person';
import { Shop, type Site } from '../survival/shop';

/** Serves a site on this machine, and opens one of its pages in Chromium, until the test ends. */
export async function openSite({ desktop, pianola }: Pick<Workplace, 'desktop' | 'pianola'>, path: string, site: Site) {
  const shop = await Shop.open();
  onTestFinished(() => shop.close());
  shop.site = site;
  const profile = desktop.newPath('-profile');
  const flags = chromiumFlags(profile);
  const args = [...flags, '--force-renderer-accessibility', '--test-type', `--app=${shop.address(path)}`];
  const browser = desktop.start('chromium', args, { stdio: 'ignore', env: { ACCESSIBILITY_ENABLED: '1' } });
  onTestFinished(() => browser.stop().then(() => undefined));
  const window = await AppWindow.find(desktop, 'Corner Shop', 80_000);
  await window.moveTo({ x: 0, y: 30 });
  await window.resize(BROWSER_SIZES.recorded);
  const target = { element: 'document >> heading', window: { title: '/Corner Shop/' } };
  await pianola.play([{ do: 'waitFor', target, timeout: 60_000 }]);
  await until('the page to fill the window', () => (shop.layout?.height ?? 0) > BROWSER_SIZES.recorded.height - 100);
  return { window, visitor: new Visitor(new Person(desktop, window, 'x11'), shop) };
}
