import './fact-list.css';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface FactListProps {
  title: string;
  icon: LucideIcon;
  facts: readonly string[];
  /** Controls to show below the facts. */
  children?: ReactNode;
}

/** A titled list of short statements in a dialog. */
export function FactList({ title, icon: Icon, facts, children }: FactListProps): ReactNode {
  return (
    <section className="fact-list" aria-label={title}>
      <h3>{title}</h3>
      <ul>
        {facts.map((fact) => (
          <li key={fact}>
            <Icon aria-hidden />
            <span className="prose">{fact}</span>
          </li>
        ))}
      </ul>
      {children}
    </section>
  );
}
