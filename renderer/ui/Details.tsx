import { useState, type ReactNode } from 'react';

/** Keeps what few users need one click away. */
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
