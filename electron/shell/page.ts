import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { app, protocol, session } from 'electron';
import { ignoreError } from '../../core/base/debug';
import { RENDERER_FOLDER } from './paths';

const SCHEME = 'app';
const ORIGIN = `${SCHEME}://pianola`;
export const pageUrl = (file: string): string => `${ORIGIN}/${file}`;
export const PAGE_URL = pageUrl('index.html');

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // Monaco writes its theme into a style element, and places its lines with style attributes.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
};

/** Must run before the app is ready. A custom scheme keeps other local files out of the page's origin. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

async function respond(request: Request): Promise<Response> {
  // The URL parser has resolved every "..", and the path is not decoded, so it cannot leave the folder.
  const file = path.join(RENDERER_FOLDER, new URL(request.url).pathname);
  const type = CONTENT_TYPES[path.extname(file)];
  const body = type && (await readFile(file).catch(ignoreError('app')));
  if (!type || !body) return new Response('Not found', { status: 404 });
  return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } });
}

/** Serves the built renderer, and refuses every other address, navigation, window, download and permission. */
export function servePage(): void {
  protocol.handle(SCHEME, respond);
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(`${ORIGIN}/`) }));
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spelling checker would download a dictionary for each of its languages.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
