import { AppWindow, CalendarClock, FolderInput, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LibraryEntry } from '../../../core/macro/library';
import { nextRun } from '../../../core/macro/schedule';
import { textOfPhrase } from '../../../core/macro/words/phrases';
import { windowPhrase } from '../../../core/macro/words/place';
import { nameOf } from '../../../core/model/files/names';
import { describeMoment } from '../../../core/runs/words';
import { select, useApp } from '../../state/app-state';
import { useClock } from '../../state/runs';
import { useView } from '../../state/view';

const CLOCK_MS = 1000;

interface Upcoming {
  entry: LibraryEntry;
  icon: LucideIcon;
  text: string;
  due?: Date;
}

function upcomingOf(entry: LibraryEntry, now: Date): Upcoming[] {
  const { schedule, onWindow, onFile } = entry.triggers ?? {};
  const due = schedule === undefined ? undefined : nextRun(schedule, now);
  const folder = onFile && (nameOf(onFile.folder.replace(/[\\/]+$/, '')) || onFile.folder);
  return [
    due && { entry, icon: CalendarClock, text: describeMoment(due, now), due },
    onWindow && { entry, icon: AppWindow, text: `Waits for ${textOfPhrase(windowPhrase(onWindow))}` },
    onFile && { entry, icon: FolderInput, text: `Waits for a file in ${folder}` },
  ].filter((each) => each !== undefined);
}

function showTriggers(id: string): void {
  select(id);
  useView.setState({ view: 'Macros', side: 'Triggers' });
}

/** The macros that will play by themselves: those with a schedule in the order of their times, and then the others. */
export function ComingUp(): ReactNode {
  const entries = useApp((state) => state.entries);
  const active = useApp((state) => state.activeTriggers);
  const isOn = useApp((state) => state.preferences.triggers);
  const now = useClock(entries.some(({ triggers }) => triggers?.schedule) ? CLOCK_MS : undefined);
  const all = entries
    .filter(({ id }) => active.includes(id))
    .flatMap((entry) => upcomingOf(entry, now))
    .sort((a, b) => (a.due && b.due ? +a.due - +b.due : Number(!a.due) - Number(!b.due)));
  return (
    <section className="coming-up" aria-label="Coming up">
      <h3>Coming up</h3>
      {all.length === 0 && (
        <p className="caption">
          {isOn
            ? 'Nothing. To play a macro at a set time, open its Triggers tab.'
            : 'Triggers are off, so nothing plays by itself.'}
        </p>
      )}
      <ul>
        {all.map(({ entry, icon: Icon, text }, i) => (
          <li key={i}>
            <button type="button" className="run-item" title="Show its triggers" onClick={() => showTriggers(entry.id)}>
              <Icon aria-hidden />
              <span className="clipped">{entry.name}</span>
              <span className="caption clipped">{text}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
