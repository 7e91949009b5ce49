import { errorText } from '../runtime/error-text';
import { keepEvidence } from './evidence';
import { pendingFailureWork, builder, show } from './record';

const STOPPED = 130;

/** @internal Thrown by `skipAll` and `bailOut` to end the script. */
export class EndOfScript extends Error {}

const teardowns: (() => unknown)[] = [];
let watching = false;
let died = false;
let stopped = false;

/** @internal */
export function onEnd(teardown: () => unknown): void {
  teardowns.push(teardown);
}

/** @internal Runs the teardowns in reverse order. If one fails, the rest still run. */
export async function tearDown(): Promise<void> {
  await Promise.all(pendingFailureWork.splice(0));
  for (let teardown = teardowns.pop(); teardown; teardown = teardowns.pop()) {
    try {
      await teardown();
    } catch (error) {
      died = true;
      builder.note(`A teardown failed: ${show(error)}`);
    }
  }
}

let ending: Promise<never> | undefined;
const end = (): Promise<never> => (ending ??= tearDown().then(() => process.exit()));

/** @internal Installs process handlers that run the teardowns, finish the TAP output and set the exit code. */
export function watchProcess(): void {
  if (watching) return;
  watching = true;
  process.on('uncaughtException', (error) => {
    stopped ||= error?.name === 'StoppedError';
    if (!(error instanceof EndOfScript) && !stopped) {
      died = true;
      const text = error instanceof Error ? errorText(error) : show(error);
      console.error(
        text
          .split('\n')
          .filter((line) => !(/^\s+at /.test(line) && (line.includes(__dirname) || line.includes('node:'))))
          .join('\n'),
      );
      pendingFailureWork.push(keepEvidence());
    }
    void end();
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      stopped = true;
      void end();
    });
  }
  process.once('beforeExit', (code) => {
    if (!code) builder.done();
    void tearDown();
  });
  process.on('exit', (code) => (process.exitCode = stopped ? STOPPED : builder.finish(died || code !== 0)));
}
