import './explorer.css';
import { Activity, Crosshair, ListTree } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { api, useApp } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { EventsPane } from './EventsPane';
import { Inspector } from './Inspector';
import { useLog } from './log';
import { PointerPane } from './PointerPane';
import { keyOf, useExplorer } from './state';
import { showEverything } from './tree';
import { TreePane } from './TreePane';

const PANES = [
  { name: 'Tree', icon: ListTree, Content: TreePane },
  { name: 'Where am I', icon: Crosshair, Content: PointerPane },
  { name: 'Events', icon: Activity, Content: EventsPane },
] as const;

export function ExplorerView(): ReactNode {
  const pane = useExplorer((state) => state.pane);
  const own = useExplorer((state) => state.own);
  const everything = useExplorer((state) => state.everything);
  const watchError = useExplorer((state) => state.watchError);
  const busy = useApp(({ activity }) => activity.kind !== 'idle');
  const { Content } = PANES.find(({ name }) => name === pane)!;
  useWatch();

  return (
    <>
      <main className="explorer">
        <header className="explorer-bar" role="group" aria-label="Explorer views">
          {PANES.map(({ name, icon }) => (
            <Button
              key={name}
              icon={icon}
              className="quiet"
              aria-pressed={name === pane}
              onClick={() => useExplorer.setState({ pane: name })}
            >
              {name}
            </Button>
          ))}
          <span className="spacer" />
          {(everything || own) && (
            <label className="check muted" title="Also search, point at and log Pianola's own window">
              <input
                type="checkbox"
                checked={own}
                onChange={({ target }) => useExplorer.setState({ own: target.checked })}
              />
              Include Pianola
            </label>
          )}
          <label className="check muted" title="Also show unnamed groups, hidden elements, roles and selectors">
            <input type="checkbox" checked={everything} onChange={({ target }) => showEverything(target.checked)} />
            Show everything
          </label>
        </header>
        {busy && <Banner tone="info" text="The explorer waits while Pianola records or plays." />}
        {watchError && <Banner tone="warning" text={watchError} />}
        <Content />
      </main>
      <Inspector />
    </>
  );
}

/** Asks the main process to monitor what the explorer needs, while the explorer is mounted. */
function useWatch(): void {
  const own = useExplorer((state) => state.own);
  const paused = useLog((state) => state.paused);
  const log = useExplorer(({ pane }) => pane === 'Events') && !paused;
  const outline = useExplorer(({ pane, selection }) =>
    pane === 'Where am I' ? 'pointer' : (keyOf(selection?.path) ?? null),
  );
  useEffect(() => {
    void api.watchDesktop({ changes: true, log, own, outline });
  }, [log, own, outline]);
  useEffect(
    () => () => {
      void api.watchDesktop(null);
    },
    [],
  );
}
