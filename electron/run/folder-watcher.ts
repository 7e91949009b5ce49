// Plays macros for the files that arrive in their folders. It lists the folders instead of asking the system for events,
// which a network drive does not send. The listing goes on during runs, so files queue up and none is lost.

import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { now } from '../../core/base/async';
import { fallBackTo } from '../../core/base/debug';
import { messageOf } from '../../core/base/errors';
import { plural, quote } from '../../core/base/text/format';
import { variablesGivenBy, type FileTrigger } from '../../core/macro/file-trigger';
import type { Triggered } from '../../core/macro/triggers';
import { documentsMatching, withoutExtension } from '../../core/model/files/names';
import { AFTER_RUN_MS, FileArrivals, type Verdict } from '../../core/triggers/file-arrivals';
import type { WatchedRun } from '../../core/triggers/own-output';
import { libraryFolder } from '../../native/shared/fs/paths';
import { files } from '../../native/shared/storage/files';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { EngineEvent } from '../workers/engine/protocol';
import type { Supervisor } from '../workers/supervisor';
import type { PlayCommand } from './playback';

const POLL_MS = 500;
/** A large or slow folder is listed less often: the pause is at least this many times as long as the listing took. */
const PAUSE_FACTOR = 10;
const MAX_PAUSE_MS = 30_000;
const MAX_NAMES_LISTED = 10;

interface Watch {
  id: string;
  name: string;
  trigger: FileTrigger;
  folder: string;
  arrivals: FileArrivals;
  /** When the latest listing that succeeded began. */
  listed: number;
  problem?: string;
  timer?: NodeJS.Timeout;
}

export class FolderWatcher {
  private watches: Watch[] = [];
  private runs: WatchedRun[] = [];
  /** The file whose run is starting or in progress. */
  private current?: { id: string; name: string; generation: number };
  private idleSince = 0;

  constructor(
    private readonly store: Store,
    private readonly messages: Messages,
    private readonly supervisor: Supervisor,
    private readonly play: (command: PlayCommand) => Promise<void>,
  ) {
    store.subscribe((change) => {
      if (change.activity?.kind !== 'idle') return;
      this.idleSince = now();
      // A run in an engine that has crashed never reports its end.
      for (const run of this.runs) run.ended ??= now();
    });
  }

  /** Replaces the triggers. One whose folder and pattern have not changed keeps its queue. */
  set(macros: Triggered[]): void {
    const before = this.watches;
    this.watches = macros.flatMap(({ id, name, onFile: trigger }) => {
      if (!trigger) return [];
      const folder = files.resolve(trigger.folder, path.join(libraryFolder(), id));
      const known = before.find(
        (old) => old.id === id && old.folder === folder && old.trigger.pattern === trigger.pattern,
      );
      if (known) return Object.assign(known, { name, trigger });
      return { id, name, trigger, folder, arrivals: new FileArrivals(id, Date.now()), listed: 0 };
    });
    for (const watch of before.filter((old) => !this.watches.includes(old))) {
      clearTimeout(watch.timer);
      this.dropQueue(watch, 'Its trigger was changed or switched off');
    }
    for (const watch of this.watches) if (!before.includes(watch)) void this.poll(watch);
  }

  /** The names of the files that have arrived, and have not been played yet. */
  get queued(): string[] {
    return this.watches.flatMap(({ arrivals }) => arrivals.queued);
  }

  /** Starts no further run, because the app is quitting. */
  close(): void {
    for (const { timer } of this.watches.splice(0)) clearTimeout(timer);
  }

  /** The engine reports each run of a macro that has a file trigger, whatever has started it. */
  onEvent(event: Extract<EngineEvent, { kind: 'watchedRun' }>): void {
    const { id, end } = event;
    const current = this.current?.id === id ? this.current : undefined;
    if (!end) {
      this.runs = this.runs.filter(({ ended = now() }) => now() - ended <= AFTER_RUN_MS + MAX_PAUSE_MS);
      this.runs.push({ macro: id, playedFor: current?.name, generation: current?.generation ?? 0 });
      return;
    }
    Object.assign(this.runs.at(-1) ?? {}, { ended: now(), files: end.files });
    for (const { arrivals } of this.watches) arrivals.forget(end.files.removed);
    const watch = this.watches.find((each) => each.id === id);
    if (!watch || !current) return;
    if (end.outcome === 'stopped') this.dropQueue(watch, `You stopped the run for ${quote(current.name, 200)}`);
    else if (end.outcome === 'failed')
      this.messages.notify('info', `${quote(watch.name)} failed for the file ${quote(current.name, 200)}.`);
  }

  private async poll(watch: Watch): Promise<void> {
    const began = now();
    await this.list(watch, began);
    if (!this.watches.includes(watch)) return;
    const pause = Math.min(Math.max(POLL_MS, (now() - began) * PAUSE_FACTOR), MAX_PAUSE_MS);
    watch.timer = setTimeout(() => void this.poll(watch), pause);
    await this.messages.report(this.playNext(watch));
  }

  private async list(watch: Watch, began: number): Promise<void> {
    try {
      const folder = await realpath(watch.folder).catch(fallBackTo(watch.folder, 'triggers'));
      const listing = await files.list(folder, documentsMatching(watch.trigger.pattern));
      watch.arrivals.update(listing, now(), this.runs);
      watch.listed = began;
      watch.problem = undefined;
    } catch (error) {
      const problem = `${quote(watch.name)} cannot see which files arrive. ${messageOf(error)}`;
      if (problem !== watch.problem) this.messages.notify('info', problem);
      watch.problem = problem;
    }
  }

  /** A run may have moved or changed the files in the queue, so only a listing from after it counts. */
  private isFree({ listed, problem }: Watch): boolean {
    const { activity, preferences } = this.store.state;
    return activity.kind === 'idle' && preferences.triggers && !this.current && !problem && listed >= this.idleSince;
  }

  private async playNext(watch: Watch): Promise<void> {
    if (!this.isFree(watch)) return;
    let verdict = watch.arrivals.next(now());
    for (; verdict?.kind === 'ownOutput'; verdict = watch.arrivals.next(now())) this.skip(watch, verdict);
    if (!verdict || (await this.isScreenLocked()) || !this.isFree(watch)) return;

    const { file, generation } = verdict;
    const values = [path.join(watch.folder, file.name), withoutExtension(file.name)];
    const variables = variablesGivenBy(watch.trigger).map((name, i): [string, string] => [name, values[i]!]);
    let acquiredLock = false;
    const isStillDue = async (): Promise<boolean> => {
      acquiredLock = true;
      // Much may have happened while the macro waited for a run in another process.
      if (await this.isScreenLocked()) return false;
      return this.store.state.preferences.triggers && this.watches.includes(watch) && watch.arrivals.take(file);
    };
    this.current = { id: watch.id, name: file.name, generation };
    await this.play({ trigger: { id: watch.id, variables }, isStillDue }).finally(() => (this.current = undefined));
    if (!acquiredLock) this.dropQueue(watch, 'Its run did not start');
  }

  private skip(watch: Watch, { file, evidence }: Extract<Verdict, { kind: 'ownOutput' }>): void {
    watch.arrivals.take(file);
    if (evidence === 'written') return;
    const reason =
      evidence === 'saved'
        ? 'its name suggests that the macro has saved it'
        : 'each of its recent runs was followed by a new file, which it may have made itself';
    const text = `${quote(watch.name)} was not played for ${quote(file.name, 200)}, because ${reason}.`;
    this.messages.notify(evidence === 'saved' ? 'info' : 'warning', text);
  }

  private dropQueue(watch: Watch, reason: string): void {
    const names = watch.arrivals.clear();
    if (names.length === 0) return;
    const listed = names.slice(0, MAX_NAMES_LISTED).map((name) => quote(name, 200));
    if (names.length > listed.length) listed.push(`and ${plural(names.length - listed.length, 'more file')}`);
    this.messages.notify('warning', `${quote(watch.name)} was not played for ${listed.join(', ')}. ${reason}.`);
  }

  /** Returns false if the check fails. The run then starts, and reports what is wrong with the desktop. */
  private isScreenLocked(): Promise<boolean> {
    return this.supervisor
      .ready()
      .then((engine) => engine.call('isScreenLocked'))
      .catch(fallBackTo(false, 'app'));
  }
}
