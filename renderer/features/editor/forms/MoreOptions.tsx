import { createContext, useState, type ReactNode } from 'react';

/** Whether the form around a field shows its advanced fields. Undefined outside a form. */
export const MoreContext = createContext<boolean | undefined>(undefined);

interface MoreOptionsProps {
  /** The label of the form, used in the accessible name of the link. */
  owner: string;
  /** Whether the form has any field that is hidden. */
  hasMore: boolean;
  children: ReactNode;
}

/** Follows a form with the one link that shows its advanced fields, however deep they lie. */
export function MoreOptions({ owner, hasMore, children }: MoreOptionsProps): ReactNode {
  const [more, setMore] = useState(false);
  const label = more ? 'Fewer options' : 'More options';
  return (
    <MoreContext value={more}>
      {children}
      {(more || hasMore) && (
        <button
          type="button"
          className="link more-options"
          aria-label={`${label}: ${owner}`}
          aria-expanded={more}
          onClick={() => setMore(!more)}
        >
          {label}
        </button>
      )}
    </MoreContext>
  );
}
