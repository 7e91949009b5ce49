import { execFile, spawn } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './files.mjs';

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Runs a program in the root folder on our terminal, and resolves with its exit code. */
export function run(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd: root, stdio: 'inherit', ...options });
    let interrupted = false;
    const forward = (signal) => {
      interrupted = true;
      // A console's Ctrl+C reaches the child by itself, and Windows would turn ours into a kill.
      if (process.platform !== 'win32') child.kill(signal);
    };
    for (const signal of FORWARDED) process.on(signal, forward);
    child.once('error', (error) => reject(new Error(`Could not run ${command}: ${error.message}`)));
    child.once('close', (code, signal) => {
      for (const name of FORWARDED) process.off(name, forward);
      const status = code ?? 128 + constants.signals[signal];
      if (interrupted) process.exit(status);
      resolve(status);
    });
  });
}

/** Runs a program and resolves with its output. Rejects if it fails. */
export const capture = (command, args, options) =>
  promisify(execFile)(command, args, { maxBuffer: Infinity, ...options });

/** Runs a JavaScript file, given relative to the root. */
export const runNode = (file, args, options) => run(process.execPath, [join(root, file), ...args], options);

/** Runs a script's body, which returns the exit code. A failure is shown as its message alone. */
export async function main(body) {
  try {
    process.exitCode = await body(process.argv.slice(2));
  } catch (error) {
    console.error(error.message);
    process.exitCode = error.exitCode ?? 1;
  }
}
