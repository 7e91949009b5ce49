import { AppWindow, Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { headingOfPlace, pageNameOf, type Place } from '../../../../core/macro/words/place';
import { Sentence } from '../../../components/Sentence';
import type { Heading } from './lines';
import { INDENT } from './StepRow';

interface RowProps {
  top: number;
  depth: number;
}

/** The row above one branch of a block. It can be selected, to add steps to that branch. */
export function BranchRow({
  heading,
  selected,
  top,
  depth,
}: RowProps & { heading: Heading; selected: boolean }): ReactNode {
  return (
    <div
      id={`step-${heading.index}-${heading.branch}`}
      className="step heading"
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={selected}
      style={{ top }}
    >
      <span className="number" />
      <span className="guides" style={{ width: depth * INDENT }} />
      <span className="clipped muted">
        <Sentence phrase={heading.text} />
      </span>
    </div>
  );
}

/** The row above the steps of one window or page. Screen readers skip it, because each step describes its own place. */
export function PlaceRow({ place, top, depth }: RowProps & { place?: Place }): ReactNode {
  const { name, program } = place ? headingOfPlace(place) : { name: 'Any window', program: undefined };
  const Icon = pageNameOf(place?.context) ? Globe : AppWindow;
  return (
    <div className="step place" aria-hidden style={{ top }}>
      <span className="number" />
      <span className="guides" style={{ width: depth * INDENT }} />
      <Icon />
      <span className="place-name clipped">{name}</span>
      {program && <span className="place-program">{program}</span>}
    </div>
  );
}
