import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rect } from '../../../../core/base/geometry';
import { textOfPhrase } from '../../../../core/macro/words/phrases';
import type { Suggestion } from '../../../../core/play/repair/suggestions';
import { Sentence } from '../../../components/Sentence';

/** The largest size at which a part of the screenshot is shown, in pixels. */
const CROP = { width: 60, height: 24 };

function Crop({ url, area: { x, y, width, height } }: { url: string; area: Rect }): ReactNode {
  const scale = Math.min(1, CROP.width / width, CROP.height / height);
  return (
    <span className="crop">
      <svg width={width * scale} height={height * scale} viewBox={`${x} ${y} ${width} ${height}`} aria-hidden>
        <image href={url} />
      </svg>
    </span>
  );
}

interface SuggestionCardProps {
  suggestion: Suggestion;
  screenshot?: string;
  disabled: boolean;
  onUse: () => void;
}

export function SuggestionCard({
  suggestion: { name, area },
  screenshot,
  disabled,
  onUse,
}: SuggestionCardProps): ReactNode {
  const label = `Use ${textOfPhrase(name).replace(/^The /, 'the ')}`;
  return (
    <button type="button" className="failure-card" aria-label={label} disabled={disabled} onClick={onUse}>
      {screenshot && area && <Crop url={screenshot} area={area} />}
      <span className="spacer">
        <Sentence phrase={name} />
      </span>
      <Wrench aria-hidden />
    </button>
  );
}
