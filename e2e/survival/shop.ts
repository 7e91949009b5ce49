import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Point } from '../../core/base/geometry';

export interface Page {
  title: string;
  body: string;
}

/** Answers a request with a page, or with the path to redirect to. `form` is there if the request was a POST. */
export type Site = (path: string, form?: URLSearchParams) => Page | string | undefined;

/** Where the elements with a `data-spot` are in the page that is visible, and how high its viewport is. */
export interface Layout {
  height: number;
  spots: Record<string, Point>;
}

const STYLE = `body { font: 15px sans-serif; margin: 0 } nav { background: #234; padding: 10px 24px }
  nav a { color: white; margin-right: 18px } main { max-width: 720px; margin: auto; padding: 0 24px }
  td, th { padding: 5px 14px 5px 0; text-align: left } button, input, select { font: inherit }
  .notice { background: #fec; padding: 12px }`;

/** Tells the simulated user where the controls are. It adds nothing that Pianola could see. */
const REPORT_LAYOUT = `onload = onresize = () => requestAnimationFrame(() => {
  const spots = {};
  for (const element of document.querySelectorAll('[data-spot]')) {
    const { x, y, width, height } = element.getBoundingClientRect();
    spots[element.dataset.spot] = { x: Math.round(x + Math.min(width / 2, 40)), y: Math.round(y + height / 2) };
  }
  navigator.sendBeacon('/layout', JSON.stringify({ height: innerHeight, spots }));
});`;

const NAVIGATION = ['Home', 'Customers', 'Suppliers', 'Orders']
  .map((name) => `<a href="/${name.toLowerCase()}" data-spot="${name}">${name}</a>`)
  .join('');

function render({ title, body }: Page): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title} - Corner Shop</title>
    <link rel="icon" href="data:,"><style>${STYLE}</style><script>${REPORT_LAYOUT}</script>
    <nav>${NAVIGATION}</nav><main><h1>${title}</h1>${body}</main></html>`;
}

/** The fields of a form. A file stands as its name. */
function parseForm(request: IncomingMessage, body: string): URLSearchParams {
  if (!request.headers['content-type']?.startsWith('multipart/')) return new URLSearchParams(body);
  const files = [...body.matchAll(/ name="(.*?)"; filename="(.*?)"/g)];
  return new URLSearchParams(files.map(([, field, name]) => [field!, name!]));
}

/** A web server on the loopback address, which renders pages and notes every form that it is sent. */
export class Shop {
  site: Site = () => undefined;
  /** How long the answer to a request is held back. */
  delayMs: (path: string, isPost: boolean) => number = () => 0;
  /** Each form that came, as "/path name=value name=value". */
  received: string[] = [];
  /** Undefined from the moment that a page is asked for, until the browser shows it. */
  layout: Layout | undefined;
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(() => response.destroy());
  });

  static async open(port = 0): Promise<Shop> {
    const shop = new Shop();
    await once(shop.server.listen(port, '127.0.0.1'), 'listening');
    return shop;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  address(path: string): string {
    return `http://127.0.0.1:${this.port}${path}`;
  }

  reset(): void {
    this.server.closeAllConnections();
    this.delayMs = () => 0;
    this.received = [];
    this.layout = undefined;
  }

  close(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url!.split('?')[0]!;
    if (!path.startsWith('/')) throw new Error('The shop is no proxy');
    const body = await text(request);
    if (path === '/layout') {
      this.layout = JSON.parse(body);
      response.writeHead(204).end();
      return;
    }
    this.layout = undefined;
    const form = request.method === 'POST' ? parseForm(request, body) : undefined;
    if (form) this.received.push([path, ...[...form].map(([name, value]) => `${name}=${value}`)].join(' '));
    const page = this.site(path, form) ?? { title: 'Home', body: '<p>Welcome to the back office.</p>' };
    const send = (): void => {
      if (typeof page === 'string') response.writeHead(303, { Location: page }).end();
      else response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' }).end(render(page));
    };
    setTimeout(send, this.delayMs(path, form !== undefined)).unref();
  }
}
