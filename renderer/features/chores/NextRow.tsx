import { CircleDot, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { differentEnds, loadsPage } from '../../../core/macro/sheet/ending';
import type { Context } from '../../../core/macro/target';
import { api, isIdle, useApp } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import type { Plan } from './plan';

const nameOf = ({ title, address }: Context): string => `“${(title ?? address!).replace(/\{n\}|\*/g, '…')}”`;

function problemOf({ outline, sends, columns }: Plan): { text: string; remedy: string } | undefined {
  const ends = differentEnds(outline.roots);
  if (ends) {
    const { first, last } = ends;
    const where = nameOf(first) === nameOf(last) ? 'another page' : nameOf(last);
    return {
      text: `Row 2 could not begin: the recording starts on the page ${nameOf(first)}, but ends on ${where}.`,
      remedy: 'Record the way back',
    };
  }
  if (sends || columns.every((column) => column === undefined)) return undefined;
  return {
    text: 'Nothing is saved or sent at the end, so row 2 would land on top of row 1.',
    remedy: 'Record the rest',
  };
}

/** Warns if the second row plainly cannot follow the first, and offers to record the steps that are missing. */
export function NextRow({ plan, onRecord }: { plan: Plan; onRecord: () => void }): ReactNode {
  const isRecording = useApp(({ activity }) => activity.kind === 'recording');
  const canRecord = useApp(isIdle);
  const hotkey = useApp(({ hotkeys }) => hotkeys.record);
  const problem = problemOf(plan);
  if (isRecording) {
    return (
      <Banner tone="info" className="inset" text={`Go back to where the next row begins, and press ${hotkey}.`}>
        <Button icon={Square} onClick={() => void api.stop()}>
          Stop recording
        </Button>
      </Banner>
    );
  }
  return (
    problem && (
      <Banner tone="warning" className="inset" text={problem.text}>
        <Button icon={CircleDot} disabled={!canRecord} onClick={onRecord}>
          {problem.remedy}
        </Button>
      </Banner>
    )
  );
}

/** Whether the fields may still hold the last row's text, since no new page comes between two rows. */
export const mayKeepText = ({ outline, inputs }: Plan): boolean =>
  !loadsPage(outline.roots) && inputs.some(({ kind, label }) => kind === 'text' && label !== undefined);
