import type { ReactNode } from 'react';
import { Banner } from '../../../ui/Banner';

interface SectionProps {
  title: string;
  /** Why the trigger does not work, if it does not. */
  problem?: string;
  children: ReactNode;
}

export function Section({ title, problem, children }: SectionProps): ReactNode {
  return (
    <div className="form trigger" role="group" aria-label={title}>
      <h4>{title}</h4>
      {children}
      {problem && (
        <Banner tone="warning" className="inset" text={`${problem}. It starts nothing until that is corrected.`} />
      )}
    </div>
  );
}
