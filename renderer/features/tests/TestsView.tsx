import './tests.css';
import { Circle, CircleCheck, CircleMinus, CircleX, FlaskConical, Images, Loader, Play, Square } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { formatDuration, plural } from '../../../core/base/text/format';
import type { TestState } from '../../../electron/ipc/preload-api';
import { showStep } from '../../state/documents';
import { attempt } from '../../ui/attempt';
import { refreshScripts, useScripts } from '../../state/scripts';
import { api, useApp } from '../../state/app-state';
import { showView } from '../../state/view';
import { Button, IconButton } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { Keys } from '../../ui/Keys';

const ICONS = {
  waiting: Circle,
  running: Loader,
  passed: CircleCheck,
  failed: CircleX,
  skipped: CircleMinus,
  stopped: CircleMinus,
};

interface Test {
  id: string;
  name: string;
  isMacro: boolean;
  state?: TestState;
}

const run = (tests: Test[], updateBaselines = false): void => {
  void api.runTests({ ids: tests.map(({ id }) => id), updateBaselines });
};

async function open({ id, isMacro }: Test, step?: number): Promise<void> {
  if (!isMacro) return refreshScripts(id).then(() => showView('Scripts'));
  await api.showTest(id);
  await showStep(id, step);
}

export function TestsView(): ReactNode {
  const { entries, tests: states, hotkeys } = useApp();
  const scripts = useScripts((state) => state.ids);
  useEffect(() => attempt(refreshScripts), []);
  const tests: Test[] = [
    ...entries.filter(({ checks }) => checks).map(({ id, name }) => ({ id, name, isMacro: true })),
    ...(scripts ?? []).filter((id) => /\.test\.\w+$/.test(id)).map((id) => ({ id, name: id, isMacro: false })),
  ]
    .sort((a, b) => a.name.localeCompare(b.name))
    .map((test) => ({ ...test, state: states.find(({ id }) => id === test.id) }));
  const busy = states.some(({ status }) => status === 'waiting' || status === 'running');
  const counts = (['passed', 'failed'] as const)
    .map((status) => [tests.filter(({ state }) => state?.status === status).length, status])
    .filter(([count]) => count);

  if (tests.length === 0) {
    return (
      <main className="macro">
        <Empty icon={FlaskConical} title="No tests yet">
          <p>
            A macro with an Expect step is a test. While you record, point at something and press{' '}
            <Keys chord={hotkeys.pick} /> to add one. So is a script whose name ends in .test.ts.
          </p>
        </Empty>
      </main>
    );
  }
  return (
    <main className="macro">
      <header className="macro-header">
        <h2 className="title">Tests</h2>
        <span className="muted spacer summary" role="status" aria-label="Results">
          {[plural(tests.length, 'test'), ...counts.map((count) => count.join(' '))].join(' · ')}
        </span>
        {busy ? (
          <Button
            icon={Square}
            onClick={() => {
              void api.stopTests();
            }}
          >
            Stop the tests
          </Button>
        ) : (
          <Button icon={Play} onClick={() => run(tests)}>
            Run all
          </Button>
        )}
      </header>
      <ul className="tests" aria-label="Tests">
        {tests.map((test) => (
          <TestRow key={test.id} test={test} busy={busy} />
        ))}
      </ul>
      <p className="tests-foot caption">
        Each test runs on a private desktop, so you can go on working. It must launch the programs that it needs.
      </p>
    </main>
  );
}

function TestRow({ test, busy }: { test: Test; busy: boolean }): ReactNode {
  const { name, state } = test;
  const Icon = ICONS[state?.status ?? 'waiting'];
  return (
    <li aria-label={name} data-status={state?.status}>
      <div className="test">
        <Icon role="img" aria-label={state?.status ?? 'not run'} />
        <button type="button" className="link clipped" onClick={() => attempt(() => open(test))}>
          {name}
        </button>
        <span className="caption spacer clipped">{state?.summary ?? state?.status}</span>
        <span className="caption">{state?.duration !== undefined && formatDuration(state.duration)}</span>
        <IconButton
          icon={Images}
          label={`Update the baselines of ${name}`}
          disabled={busy}
          onClick={() => run([test], true)}
        />
        <IconButton icon={Play} label={`Run ${name}`} disabled={busy} onClick={() => run([test])} />
      </div>
      {state?.checks
        ?.filter(({ ok }) => !ok)
        .map((check, place) => (
          <div key={place} className="failed-check">
            <span className="prose spacer">{check.name}</span>
            {check.step !== undefined && (
              <Button onClick={() => attempt(() => open(test, check.step))}>Go to step {check.step + 1}</Button>
            )}
            {check.diagnostics && <pre className="prose code">{check.diagnostics}</pre>}
          </div>
        ))}
    </li>
  );
}
