import { FILE_WORKER_FILE } from '../shell/paths';
import type { Store } from '../shell/state';
import type { FileCalls } from './files/service';
import { OnDemand } from './on-demand';

/** Work that ends sooner is not announced, so that the status bar does not flicker. */
const ANNOUNCE_AFTER_MS = 200;

/** Has long work on files done in a process of its own, and publishes what is going on. */
export class FileWorker extends OnDemand<FileCalls> {
  private readonly announced = new Set<{ label: string }>();

  constructor(private readonly store: Store) {
    super(FILE_WORKER_FILE, 'Pianola files', 'The work on the file ended unexpectedly. The file may be too large.');
  }

  /** `label` says what is going on, as in "Reading the sheet". */
  async run<M extends keyof FileCalls>(
    label: string,
    method: M,
    ...args: Parameters<FileCalls[M]>
  ): Promise<Awaited<ReturnType<FileCalls[M]>>> {
    const job = { label };
    const timer = setTimeout(() => {
      this.announced.add(job);
      this.publish();
    }, ANNOUNCE_AFTER_MS);
    try {
      return await this.use((process) => process.call(method, ...args));
    } finally {
      clearTimeout(timer);
      if (this.announced.delete(job)) this.publish();
    }
  }

  private publish(): void {
    const [oldest] = this.announced;
    this.store.set({ working: oldest?.label ?? null });
  }
}
