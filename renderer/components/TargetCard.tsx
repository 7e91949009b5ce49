import './target-card.css';
import { Shield, ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Target } from '../../core/macro/target';
import { capitalised } from '../../core/macro/words/phrases';
import { sturdinessOf } from '../../core/macro/words/sturdiness';
import { targetPhrase } from '../../core/macro/words/target';
import { Sentence } from './Sentence';
import { MacroPicture } from './Thumbnail';

const LEVELS = {
  sturdy: { label: 'Sturdy', Icon: ShieldCheck },
  fair: { label: 'Fairly sturdy', Icon: Shield },
  fragile: { label: 'Fragile', Icon: TriangleAlert },
};

interface TargetCardProps {
  target: Target;
  /** The macro whose folder holds the target's picture. Without it, no picture is shown. */
  macroId?: string;
  /** Leaves out how sturdy the target is. */
  brief?: boolean;
  /** Buttons to show below. */
  children?: ReactNode;
}

/** A target as a user knows it: its picture, a sentence that names it, and how sturdy it is. */
export function TargetCard({ target, macroId, brief, children }: TargetCardProps): ReactNode {
  const { level, reason } = sturdinessOf(target);
  const { label, Icon } = LEVELS[level];
  return (
    <div className="target-card">
      {target.picture !== undefined && macroId !== undefined && (
        <MacroPicture id={macroId} picture={target.picture} large />
      )}
      <p className="target-sentence">
        <Sentence phrase={capitalised(targetPhrase(target))} />
      </p>
      {!brief && (
        <p className="sturdiness caption" data-level={level}>
          <Icon aria-hidden />
          <span>
            <strong>{label}.</strong> {reason}
          </span>
        </p>
      )}
      {children}
    </div>
  );
}
