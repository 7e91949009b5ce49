import type { Point } from '../../core/base/geometry';
import { until } from '../support/until';
import type { Chore, Content, ChoreEnvironment, RunSetup } from './chore';
import type { Person } from './person';
import type { Page, Shop, Site } from './shop';

export const BROWSER_SIZES = { recorded: { width: 1000, height: 720 }, moved: { width: 760, height: 800 } };
const SLOW_SERVER_MS = 2000;

export const SAVED: Page = { title: 'Saved', body: '<p>Your changes were saved.</p>' };
export const NOTICE = '<p class="notice">The shop is closed for stocktaking on Friday.</p>';

export const form = (action: string, fields: string): string =>
  `<form method="post" action="${action}" autocomplete="off">${fields}</form>`;

export const field = (label: string, name = label.toLowerCase()): string =>
  `<p><label for="${name}">${label}</label><br><input id="${name}" name="${name}" data-spot="${label}"></p>`;

export const button = (label: string, attributes = ''): string =>
  `<button data-spot="${label}" ${attributes}>${label}</button> `;

/** A person at a browser, who finds controls by their `data-spot`. */
export class Visitor {
  constructor(
    readonly person: Person,
    private readonly shop: Shop,
  ) {}

  /** The viewport ends at the window's lower edge, whatever bars the browser shows above it. */
  async finds(spot: string): Promise<Point> {
    const { x, y } = await until(`"${spot}" in the page`, () => this.shop.layout?.spots[spot]);
    return { x, y: y + BROWSER_SIZES.recorded.height - this.shop.layout!.height };
  }

  async clicks(spot: string): Promise<void> {
    await this.person.clicks(await this.finds(spot));
  }

  async fills(spot: string, text: string): Promise<void> {
    await this.clicks(spot);
    await this.person.types(text);
  }

  /** Clicks a link or a button, and reads the page that it leads to. */
  async follows(spot: string): Promise<void> {
    const point = await this.finds(spot);
    this.shop.layout = undefined;
    await this.person.clicks(point);
    await until(`the page after "${spot}"`, () => this.shop.layout);
    await this.person.reads();
  }
}

/** Writes a browser's settings, and returns the command line that opens `address`. */
export type Browser = (place: ChoreEnvironment, address: string) => RunSetup['command'];

interface Visit extends Pick<RunSetup, 'expected' | 'partial'> {
  path: string;
  site: Site;
  slowDelayMs?: Shop['delayMs'];
}

interface WebChore {
  name: string;
  prepare(content: Content, place: ChoreEnvironment): Visit;
  perform(visitor: Visitor, place: ChoreEnvironment): Promise<void>;
}

/** A chore in the shop, judged by the forms that the server received. */
export function inBrowser(browser: Browser, { name, prepare, perform }: WebChore): Chore {
  return {
    name,
    sizes: BROWSER_SIZES,
    prepare(place, content) {
      const { shop } = place;
      const { path, site, slowDelayMs, ...effects } = prepare(content, place);
      shop.site = site;
      return {
        ...effects,
        command: browser(place, shop.address(path)),
        title: 'Corner Shop',
        facts: () => [...shop.received],
        slowDown() {
          shop.delayMs = slowDelayMs ?? ((_path, isPost) => (isPost ? 0 : SLOW_SERVER_MS));
        },
      };
    },
    perform: (person, place) => perform(new Visitor(person, place.shop), place),
  };
}
