import { useId, type ReactNode } from 'react';
import type { Rect } from '../../../../core/base/geometry';
import { plural } from '../../../../core/base/text/format';
import { textOfPhrase } from '../../../../core/macro/words/phrases';
import type { Suggestion } from '../../../../core/play/repair/suggestions';
import { Sentence } from '../../../components/Sentence';

/** The largest size at which a part of the screenshot is shown, in pixels. */
const CROP = { width: 72, height: 36 };

function Crop({ url, area: { x, y, width, height } }: { url: string; area: Rect }): ReactNode {
  const scale = Math.min(1, CROP.width / width, CROP.height / height);
  return (
    <svg
      className="crop"
      width={width * scale}
      height={height * scale}
      viewBox={`${x} ${y} ${width} ${height}`}
      aria-hidden
    >
      <image href={url} />
    </svg>
  );
}

interface SuggestionCardProps {
  suggestion: Suggestion;
  screenshot?: string;
  /** How many steps it would mend. */
  count: number;
  goesOn: boolean;
  disabled: boolean;
  onUse: () => void;
}

export function SuggestionCard({
  suggestion,
  screenshot,
  count,
  goesOn,
  disabled,
  onUse,
}: SuggestionCardProps): ReactNode {
  const { name, area } = suggestion;
  const effectId = useId();
  const label = `Use ${textOfPhrase(name).replace(/^The /, 'the ')}`;
  return (
    <button
      type="button"
      className="failure-card"
      aria-label={label}
      aria-describedby={effectId}
      disabled={disabled}
      onClick={onUse}
    >
      {screenshot && area && <Crop url={screenshot} area={area} />}
      <span>
        <Sentence phrase={name} />
        <span id={effectId} className="effect">
          {`Use in ${plural(count, 'step')}${goesOn ? ' and go on' : ''}`}
        </span>
      </span>
    </button>
  );
}
