import { utilityProcess, type UtilityProcess } from 'electron';
import { LATE, within } from '../../core/base/async';
import { ignoreError, logIgnoredError } from '../../core/base/debug';
import { RpcClient, type ServerMessage, type Service } from '../../native/shared/process/rpc';
import { environmentWithoutSecrets } from '../../native/shared/process/secrets';

/** Chromium changes the environment of its own process as it starts GTK, which is after our modules have loaded. */
function readUserEnvironment(): NodeJS.ProcessEnv {
  // Electron sets these two before our code runs. The second holds the value of a variable that it has replaced.
  const { CHROME_DESKTOP: _, ORIGINAL_XDG_CURRENT_DESKTOP: desktop, ...rest } = environmentWithoutSecrets();
  // Where there was no such variable, older versions leave the word "undefined".
  return desktop && desktop !== 'undefined' ? { ...rest, XDG_CURRENT_DESKTOP: desktop } : rest;
}

/**
 * The environment that the app was started with, without its secrets. A program that a macro launches must get this one:
 * with Chromium's `NO_AT_BRIDGE=1`, for example, it would have no accessibility.
 */
const USER_ENVIRONMENT = readUserEnvironment();

/** The client of one instance of a utility process. Its command-line argument is the pid of the main process. */
export class Utility<S extends Service<S>, Event> extends RpcClient<S, Event> {
  private readonly child: UtilityProcess;
  readonly exited: Promise<void>;

  /** Once the process has exited, calls reject with `exitError`. */
  constructor(file: string, serviceName: string, exitError: Error, moreEnvironment: Record<string, string> = {}) {
    const child = utilityProcess.fork(file, [String(process.pid)], {
      serviceName,
      env: { ...USER_ENVIRONMENT, ...moreEnvironment },
    });
    super((message) => child.postMessage(message));
    this.child = child;
    child.on('message', (message: ServerMessage<Event>) => this.receive(message));
    this.exited = new Promise((resolve) => {
      child.once('exit', () => {
        resolve();
        this.end(exitError);
      });
    });
  }

  async answersWithin(ms: number): Promise<boolean> {
    // A process that has exited is not frozen.
    const answer = this.ping().catch(ignoreError('app'));
    return (await within(ms, answer)) !== LATE;
  }

  /** Electron's own `kill` sends SIGTERM, which a frozen process never acts on. */
  kill(): void {
    try {
      if (!this.ended && this.child.pid) process.kill(this.child.pid, 'SIGKILL');
    } catch (error) {
      // The process has already exited, and the exit event will follow.
      logIgnoredError('app', error);
    }
  }
}
