import { Crosshair, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import type { WindowMatch } from '../../../../core/macro/target';
import { capitalised, textOfPhrase } from '../../../../core/macro/words/phrases';
import { windowPhrase } from '../../../../core/macro/words/place';
import { PATTERN_HINT } from '../../../../core/macro/steps/field';
import { api } from '../../../state/app-state';
import { attempt } from '../../../ui/attempt';
import { Button, IconButton } from '../../../ui/Button';
import { Details } from '../../../ui/Details';
import { TriggerInput } from './TriggerInput';

const DETAILS = [
  ['title', 'Title'],
  ['class', 'Class'],
  ['process', 'Program'],
] as const;

interface WindowChoiceProps {
  /** What the window is for. It is part of each control's accessible name. */
  label: string;
  /** The text of the button while no window is chosen. */
  prompt: string;
  value: WindowMatch | undefined;
  onChange: (match: WindowMatch | undefined, key?: string) => void;
}

/** A window that the user points at. Its title and class can be typed under "Details". */
export function WindowChoice({ label, prompt, value, onChange }: WindowChoiceProps): ReactNode {
  const pick = (): void =>
    attempt(async () => {
      const target = await api.pickTarget();
      if (!target) return;
      if (!target.window || target.window.popup) throw new InputError('That is not a window. Point at one of those.');
      // A trigger is for every such window, however many are open.
      onChange({ ...target.window, twin: undefined });
    });

  function setDetail(name: (typeof DETAILS)[number][0], text: string): void {
    const match = { ...value, like: undefined, [name]: text || undefined };
    onChange(Object.values(match).some((each) => each !== undefined) ? match : undefined, `${label} ${name}`);
  }

  return (
    <>
      {value ? (
        <div className="control">
          <p className="spacer prose">
            <span className="caption">{label}</span>
            <br />
            {capitalised(textOfPhrase(windowPhrase(value)))}
          </p>
          <IconButton icon={Crosshair} label={`Pick another window: ${label}`} onClick={pick} />
          <IconButton icon={X} label={`Remove: ${label}`} onClick={() => onChange(undefined)} />
        </div>
      ) : (
        <Button icon={Crosshair} onClick={pick}>
          {prompt}
        </Button>
      )}
      <Details of={label}>
        {DETAILS.map(([name, words]) => (
          <TriggerInput
            key={name}
            label={words}
            placeholder={PATTERN_HINT}
            value={value?.[name]}
            onChange={(text) => setDetail(name, text)}
          />
        ))}
      </Details>
    </>
  );
}
