import type { StopSource } from './protocol';

/** An activity that the engine runs. Only one job runs at a time. */
export interface Job<Result> {
  done: Promise<Result>;
  stop(source?: StopSource): void;
  togglePause?(): void;
}

/** The app's main process, which passes its id when it starts the engine. */
export const APP_PID = Number(process.argv[2]);
