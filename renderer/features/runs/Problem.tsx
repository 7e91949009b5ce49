import type { ReactNode } from 'react';
import { Screenshot } from '../../components/Screenshot';

interface ProblemProps {
  error: string;
  picture?: string | null;
  /** Whether it has the view to itself. */
  large?: boolean;
  /** What comes before the error, and the buttons that come after it. */
  heading?: ReactNode;
  children?: ReactNode;
}

/** An error and the screen at that moment. The lines after the first say what was seen, and are one click away. */
export function Problem({ error, picture, large, heading, children }: ProblemProps): ReactNode {
  const [first, ...rest] = error.split('\n');
  return (
    <section className="run-problem" data-large={large || undefined} aria-label="What went wrong">
      <div className="spacer">
        {heading}
        {first && <p className="prose">{first}</p>}
        {children}
        {rest.length > 0 && (
          <details>
            <summary className="caption">Details</summary>
            <p className="prose caption">{rest.join('\n')}</p>
          </details>
        )}
      </div>
      {picture && <Screenshot url={picture} />}
    </section>
  );
}
