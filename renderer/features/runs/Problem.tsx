import type { ReactNode } from 'react';
import type { RunProblem } from '../../../electron/ipc/run-requests';
import { Screenshot } from '../../components/Screenshot';

interface ProblemProps {
  problem?: RunProblem | null;
  /** Whether it has the view to itself. */
  large?: boolean;
  /** What comes before the error, and the buttons that come after it. */
  heading?: ReactNode;
  children?: ReactNode;
}

/** An error and the screen at that moment. The technical message is one click away. */
export function Problem({ problem, large, heading, children }: ProblemProps): ReactNode {
  const { reason, place, details, picture } = problem ?? {};
  return (
    <section className="run-problem" data-large={large || undefined} aria-label="What went wrong">
      <div className="spacer">
        {heading}
        {reason && (
          <div>
            <p className="prose">{reason}</p>
            {place && <p className="prose caption">{place}</p>}
          </div>
        )}
        {children}
        {details && (
          <details>
            <summary className="caption">Technical details</summary>
            <p className="prose caption">{details}</p>
          </details>
        )}
      </div>
      {picture && <Screenshot url={picture} />}
    </section>
  );
}
