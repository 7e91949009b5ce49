import './working.css';
import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';

/** Says that long work is going on. */
export function Working({ label }: { label: string }): ReactNode {
  return (
    <span className="working" role="progressbar" aria-label={label}>
      <LoaderCircle aria-hidden />
      <span className="clipped">{label}…</span>
    </span>
  );
}
