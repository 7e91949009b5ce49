import { rm } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import { summaryOf } from '../../core/testing/analysis';
import { stepIn } from '../../core/testing/macro-tap';
import { reasonsOf, verdictOf, type FileResult } from '../../core/testing/result';
import { runsFolder } from '../../native/shared/fs/paths';
import type { Payload } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { scriptPath } from '../library/scripts';
import type { Store, TestState } from '../shell/state';
import { openTrace } from './runs';

const MAX_CHECKS = 500;

function stateOf(result: FileResult, isMacro: boolean): Omit<TestState, 'id'> {
  const { analysis, duration, stderr } = result;
  const status = verdictOf(result);
  const unexplained = status === 'failed' && analysis.failed.length === 0 ? [...reasonsOf(result), stderr] : [];
  const shown = analysis.details.filter(({ ok }, place) => !ok || place < MAX_CHECKS).slice(0, 2 * MAX_CHECKS);
  const checks = shown.map(({ name, ok, diagnostics }) => ({
    name,
    ok,
    diagnostics,
    step: isMacro ? stepIn(name) : undefined,
  }));
  return {
    status,
    duration,
    summary: summaryOf(analysis),
    checks: [
      ...checks,
      ...(unexplained.length
        ? [{ name: 'It runs cleanly', ok: false, diagnostics: unexplained.join('\n').trim() }]
        : []),
    ],
  };
}

/** Runs the library's tests on private desktops, so that they do not disturb the user's desktop. */
export class TestRunner {
  private running?: { stop: AbortController; done: Promise<unknown> };
  private readonly traces = new Map<string, string>();

  constructor(
    private readonly store: Store,
    private readonly macros: Macros,
  ) {}

  async run(command: Payload<'runTests'>): Promise<void> {
    if (this.running) return;
    const stop = new AbortController();
    this.running = { stop, done: this.runAll(command, stop.signal) };
    await this.running.done.finally(() => {
      this.running = undefined;
      this.store.set({
        tests: this.store.state.tests.map((test) =>
          ['waiting', 'running'].includes(test.status) ? { id: test.id, status: 'stopped' } : test,
        ),
      });
    });
  }

  async stop(): Promise<void> {
    this.running?.stop.abort();
    await this.running?.done.catch(ignoreError('app'));
  }

  async show(id: string): Promise<void> {
    this.macros.select(id);
    // A macro that failed to start has no trace.
    if (this.traces.has(id)) await openTrace(this.store, this.macros, this.traces.get(id)!).catch(ignoreError('app'));
  }

  private async runAll({ ids, updateBaselines }: Payload<'runTests'>, signal: AbortSignal): Promise<void> {
    const { store, macros } = this;
    const isMacro = (id: string): boolean => store.state.entries.some((entry) => entry.id === id);
    const files = new Map(ids.map((id) => [isMacro(id) ? macros.fileOf(id) : scriptPath(id), id]));
    const set = (file: string, state: Omit<TestState, 'id'>): void =>
      store.set({
        tests: [...store.state.tests.filter(({ id }) => id !== files.get(file)), { id: files.get(file)!, ...state }],
      });
    for (const file of files.keys()) set(file, { status: 'waiting' });
    if (!(await macros.unsaved.waitUntilSaved()))
      throw new InputError('There are changes that could not be saved. Deal with those first.');
    const { runTests, DEFAULT_FILE_TIMEOUT_MS: timeout } = await import('../../native/services/testing/harness');
    const all = path.join(runsFolder(), 'tests');
    if (this.traces.size === 0) await rm(all, { recursive: true, force: true });
    await runTests([...files.keys()], {
      jobs: 1,
      headless: true,
      timeout,
      updateBaselines,
      signal,
      evidence: path.join(all, String(Date.now())),
      onStart: (file) => set(file, { status: 'running' }),
      onResult: (result) => {
        const id = files.get(result.file)!;
        if (this.traces.has(id)) void rm(this.traces.get(id)!, { recursive: true, force: true });
        this.traces.set(id, result.folder);
        set(result.file, stateOf(result, isMacro(id)));
      },
    });
  }
}
