// Runs the app, and rebuilds it whenever a source file changes. The window reloads by itself after a change to the
// renderer. The whole app restarts after a change to the code of its main or utility processes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cacheFolder, digest, filesIn, root } from './lib/files.mjs';
import { main, runNode } from './lib/run.mjs';
import { setUp } from './lib/setup.mjs';

const SOURCE_FOLDERS = ['api', 'cli', 'core', 'electron', 'native', 'renderer'];
/** The API's type declarations take too long to write after every change. */
const REBUILT_PARTS = ['cli', 'electron', 'renderer'];
/** The folders are polled, because Node's recursive watcher on Linux loses a file that an editor replaces. */
const POLL_MS = 300;

function sourceTimes() {
  const timeOf = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs;
  return JSON.stringify(SOURCE_FOLDERS.flatMap(filesIn).map((file) => [file, timeOf(file)]));
}

const mainProcessDigest = () => digest(filesIn('dist/electron'));
const hasExited = (child) => child.exitCode !== null || child.signalCode !== null;

function startApp(args) {
  // A data folder of its own keeps work in progress away from real macros, and lets an installed Pianola run too.
  const env = { PIANOLA_HOME: join(cacheFolder, 'dev-home'), ...process.env, PIANOLA_RELOAD: '1' };
  const options = { env, cwd: process.env.INIT_CWD, stdio: 'inherit' };
  return spawn(process.execPath, [join(root, 'dist/cli/pianola.js'), ...args], options);
}

await main(async (args) => {
  let times = sourceTimes();
  await setUp('app');
  let started = mainProcessDigest();
  let app = startApp(args);
  process.on('exit', () => app.kill());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(130));
  console.error('Watching for changes. Quit the app, or press Ctrl+C, to stop.');

  while (!hasExited(app)) {
    await sleep(POLL_MS);
    const before = times;
    times = sourceTimes();
    if (times === before) continue;
    // A failed build has printed its errors, and the app stays as it is until the next change.
    if ((await runNode('scripts/build.mjs', REBUILT_PARTS)) !== 0) continue;
    if (mainProcessDigest() === started || hasExited(app)) continue;
    console.error('Restarting the app');
    app.kill();
    await once(app, 'exit');
    started = mainProcessDigest();
    app = startApp(args);
  }
  return app.exitCode ?? 1;
});
