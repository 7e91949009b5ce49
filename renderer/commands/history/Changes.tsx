import { ArrowUpDown, Minus, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../../core/base/text/format';
import type { StepChange } from '../../../core/macro/history/compare';
import type { ShownComparison } from '../../../electron/ipc/preload-api';

const KINDS = {
  removed: { word: 'Removed', icon: Minus },
  added: { word: 'Added', icon: Plus },
  changed: { word: 'Changed', icon: Pencil },
  moved: { word: 'Moved', icon: ArrowUpDown },
};

interface ChangeProps {
  kind: StepChange['kind'];
  text: string;
  note?: string;
  place?: string;
}

function Change({ kind, text, note, place }: ChangeProps): ReactNode {
  const { word, icon: Icon } = KINDS[kind];
  return (
    <li data-kind={kind}>
      <span className="kind">
        <Icon aria-hidden />
        {word}
      </span>
      <span className="prose">
        {text}
        {note && <span className="caption">{note}</span>}
      </span>
      <span className="caption">{place}</span>
    </li>
  );
}

/** What has happened to a macro since one of its versions. */
export function Changes({ comparison: { steps, settings, omitted } }: { comparison: ShownComparison }): ReactNode {
  if (steps.length + settings.length === 0) return <p className="muted">Nothing. The macro is as it was then.</p>;
  return (
    <>
      <ul className="history-changes" aria-label="Changes">
        {settings.map(({ kind, label, before, after }, row) => {
          const value = after ?? before;
          const text = value === undefined ? label : `${label}: ${value}`;
          return <Change key={row} kind={kind} text={text} note={after && before && `Was: ${before}`} />;
        })}
        {steps.map(({ kind, index, sentence, before, fields }) => (
          <Change
            key={`${kind} ${index}`}
            kind={kind}
            text={sentence}
            note={before ? `Was: ${before}` : fields && `Differs in: ${fields.join(', ')}`}
            place={`${kind === 'removed' ? 'Was step' : 'Step'} ${index + 1}`}
          />
        ))}
      </ul>
      {omitted > 0 && <p className="muted">{plural(omitted, 'more change is', 'more changes are')} not listed.</p>}
    </>
  );
}
