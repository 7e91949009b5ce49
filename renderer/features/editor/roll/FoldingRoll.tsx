import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useApp } from '../../../state/app-state';
import { useDocument } from '../../../state/documents';
import { Button } from '../../../ui/Button';
import { Roll } from './Roll';

/** A lower window has no room for the roll, the steps and a run's log together. */
const TALL_WINDOW_PX = 900;

/** The roll, which makes room for the steps while the pane of a finished run is open. */
export function FoldingRoll(): ReactNode {
  const { id } = useDocument();
  const showsRun = useApp(({ lastRun }) => lastRun?.id === id);
  const [isWanted, setWanted] = useState(false);
  if (isWanted || !showsRun || innerHeight >= TALL_WINDOW_PX) return <Roll />;
  return (
    <div className="roll folded">
      <Button icon={ChevronRight} className="quiet" aria-expanded={false} onClick={() => setWanted(true)}>
        Show the timeline
      </Button>
    </div>
  );
}
