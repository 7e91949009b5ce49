import { useState, type ReactNode } from 'react';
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
        <Banner tone="warning" className="inset" text={`${problem}. It starts nothing until that is mended.`} />
      )}
    </div>
  );
}

/** Keeps the fields that few users need one click away. */
export function Details({ of, children }: { of: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="link"
        aria-label={`Details: ${of}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {isOpen ? 'Hide details' : 'Details'}
      </button>
      {isOpen && children}
    </>
  );
}
