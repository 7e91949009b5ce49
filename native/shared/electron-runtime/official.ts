import { exec, execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ignoreError } from '../../../core/base/debug';
import { DesktopError, messageOf } from '../../../core/base/errors';
import { cacheFolder, createOnce } from '../fs/cache-folder';
import { FALLBACK } from './fallback';

const FETCH_TIMEOUT_MS = 10 * 60_000;
/** How long a failed fetch is remembered. */
const RETRY_AFTER_MS = 24 * 60 * 60_000;
const PROXY_VARIABLES = ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'];
const PACKAGE = join('node_modules', 'electron');
/** The flags override the settings inherited from a parent npm, which may be those of a global install. */
const INSTALL = 'npm install --global=false --prefix=. --ignore-scripts --no-audit --no-fund --loglevel=error';

/** The file that says why the last fetch failed. While it is less than a day old, no new fetch is tried. */
export const failureLog = (): string => join(cacheFolder(), 'official-electron-failed.log');

/** The executable of the `electron` package, fetched on first use. Undefined if that fails and there is a fallback. */
export async function officialRuntime(root: string, log: (line: string) => void): Promise<string | undefined> {
  const project = projectFor(root);
  const folder = join(project, PACKAGE);
  if (executableIn(folder)) return executableIn(folder);

  const failure = failureLog();
  const failedAt = statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const hasFallback = `${process.platform}-${process.arch}` === FALLBACK.platform;
  if (hasFallback && Date.now() - failedAt < RETRY_AFTER_MS) return undefined;

  log('Fetching the official Electron runtime');
  try {
    await createOnce(project, (scratch) => installPackage(scratch, wantedVersion(root)));
    await download(project);
  } catch (error) {
    mkdirSync(dirname(failure), { recursive: true });
    writeFileSync(failure, `${messageOf(error)}\n`, { mode: 0o600 });
  }
  if (executableIn(folder) || hasFallback) return executableIn(folder);
  throw new DesktopError(
    `The Electron runtime could not be fetched. The cause is in ${failure}.`,
    'Check the network, or set PIANOLA_ELECTRON to the path of an Electron executable.',
  );
}

/** Whether the official runtime has been fetched for the app at `root`. */
export function hasOfficialRuntime(root: string): boolean {
  return executableIn(join(projectFor(root), PACKAGE)) !== undefined;
}

/**
 * The folder that holds the `electron` package. An installed Pianola has no such package, so it goes in the cache.
 * Pianola's own folder may be read-only, and the project that depends on Pianola may use another version of Electron.
 */
function projectFor(root: string): string {
  return existsSync(join(root, PACKAGE)) ? root : join(cacheFolder(), `official-${wantedVersion(root)}`);
}

/** Runs the package's installer: through the user's proxy if there is one, and directly if that fails. */
async function download(project: string): Promise<void> {
  const install = (env: NodeJS.ProcessEnv): Promise<unknown> =>
    promisify(execFile)(process.execPath, [join(project, PACKAGE, 'install.js')], { env, timeout: FETCH_TIMEOUT_MS });
  const proxy = await proxyVariables(project);
  const failures: string[] = [];
  for (const env of proxy ? [{ ...process.env, ...proxy }, process.env] : [process.env]) {
    try {
      await install(env);
      return;
    } catch (error) {
      failures.push(`${env === process.env ? 'Directly' : 'Through the proxy'}: ${messageOf(error)}`);
    }
  }
  throw new Error(failures.join('\n'));
}

/** The variables that make Electron's installer use the environment's or npm's proxy, which it otherwise ignores. */
async function proxyVariables(project: string): Promise<NodeJS.ProcessEnv | undefined> {
  const useProxy = { ELECTRON_GET_USE_PROXY: 'true' };
  if (PROXY_VARIABLES.some((name) => process.env[name])) return useProxy;
  for (const setting of ['https-proxy', 'proxy']) {
    const answer = await promisify(exec)(`npm config get ${setting}`, { cwd: project }).catch(ignoreError('processes'));
    const address = answer?.stdout.trim();
    if (address?.startsWith('http')) return { ...useProxy, HTTPS_PROXY: address };
  }
  return undefined;
}

/** Returns the oldest supported version of Electron. */
function wantedVersion(root: string): string {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    devDependencies: { electron: string };
  };
  return manifest.devDependencies.electron.replace(/^\D+/, '');
}

function executableIn(folder: string): string | undefined {
  if (!existsSync(join(folder, 'path.txt'))) return undefined;
  const executable = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(executable) ? executable : undefined;
}

async function installPackage(scratch: string, version: string): Promise<string> {
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ dependencies: { electron: `^${version}` } }));
  // On Windows, npm is a batch file, which only a shell can start.
  await promisify(exec)(INSTALL, { cwd: scratch, timeout: FETCH_TIMEOUT_MS });
  return scratch;
}
