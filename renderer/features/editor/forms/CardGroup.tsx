import { ChevronDown, ChevronRight, X } from 'lucide-react';
import { use, useState, type ReactNode } from 'react';
import { contextSchema, targetSchema, windowMatchSchema } from '../../../../core/macro/target';
import { named } from '../../../../core/macro/words/phrases';
import { pageNameOf } from '../../../../core/macro/words/place';
import { Sentence } from '../../../components/Sentence';
import { TargetCard } from '../../../components/TargetCard';
import { DocumentContext } from '../../../state/documents';
import { Button, IconButton } from '../../../ui/Button';
import { ElementWordsLink } from './ElementWords';
import { MoreContext } from './MoreOptions';
import type { CardKind } from './spec';
import { TargetTools, WindowTool } from './target-tools';
import type { ToolProps } from './Tool';
import { ProblemContext } from './use-draft';

interface CardGroupProps extends ToolProps {
  kind: CardKind;
  label: string;
  path: string;
  onRemove?: () => void;
  /** The fields behind the card. */
  children: ReactNode;
}

const INCOMPLETE = <p className="prose caption">This is not complete yet.</p>;

function Card({ kind, ...props }: ToolProps & { kind: CardKind }): ReactNode {
  const macroId = use(DocumentContext)?.id;
  if (kind === 'page') {
    const { data } = contextSchema.safeParse(props.values);
    const name = pageNameOf(data);
    if (!data) return INCOMPLETE;
    return <p className="prose">{name ? <Sentence phrase={`The page ${named(name)}`} /> : 'Any page'}</p>;
  }
  const window = kind === 'window' ? windowMatchSchema.safeParse(props.values).data : undefined;
  const target = kind === 'window' ? window && { window } : targetSchema.safeParse(props.values).data;
  return (
    <>
      {target ? (
        <TargetCard target={target} macroId={macroId} brief={!!window && !window.twin && !window.pid} />
      ) : (
        INCOMPLETE
      )}
      {kind === 'window' ? <WindowTool {...props} /> : <TargetTools {...props} />}
      {target && <ElementWordsLink target={target} onChange={props.onChange} />}
    </>
  );
}

/** A target, window or page in words. Its selector, patterns and coordinates are shown under Details. */
export function CardGroup({ label, path, onRemove, children, ...card }: CardGroupProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const problem = use(ProblemContext)?.path;
  const isOpen = opened || (problem?.startsWith(`${path}.`) ?? false);
  return (
    <div className="group card" role="group" aria-label={label} data-invalid={problem === path || undefined}>
      <header>
        <h4 className="spacer">{label}</h4>
        <Button
          icon={isOpen ? ChevronDown : ChevronRight}
          className="quiet opens"
          aria-label={`Details: ${label}`}
          aria-expanded={isOpen}
          onClick={() => setOpened(!isOpen)}
        >
          Details
        </Button>
        {onRemove && <IconButton icon={X} label={`Remove: ${label}`} onClick={onRemove} />}
      </header>
      <div className="fields">
        <Card {...card} />
      </div>
      {isOpen && <MoreContext value>{children}</MoreContext>}
    </div>
  );
}
