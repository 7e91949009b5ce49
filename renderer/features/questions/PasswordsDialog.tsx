import { Eye, EyeOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { printable } from '../../../core/base/text/format';
import type { Question } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { Button, IconButton } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';

const MAX_MASK_LENGTH = 24;

const toggled = (list: number[], index: number): number[] =>
  list.includes(index) ? list.filter((each) => each !== index) : [...list, index];

/** Before a recording is saved, asks which of the texts typed into inaccessible windows are passwords. */
export function PasswordsDialog({ texts }: Extract<Question, { kind: 'passwords' }>): ReactNode {
  const [marked, setMarked] = useState<number[]>([]);
  const [revealed, setRevealed] = useState<number[]>([]);
  return (
    <Dialog
      title="Did you type a password?"
      onCancel={() => {
        void api.answer(null);
      }}
      onSubmit={() => {
        void api.answer(marked.map(String));
      }}
      buttons={
        <Button type="submit" className="primary">
          Save the recording
        </Button>
      }
    >
      <p className="prose">
        Pianola could not see the fields that you typed these texts into. Tick each one that is a password. It will not
        be stored, and you will be asked for it when the macro plays.
      </p>
      <ul className="typed-texts" aria-label="Typed texts">
        {texts.map(({ step, text, window }, index) => {
          const isRevealed = revealed.includes(index);
          return (
            <li key={step}>
              <input
                id={`typed-text-${step}`}
                type="checkbox"
                aria-label={`Step ${step} is a password`}
                checked={marked.includes(index)}
                onChange={() => setMarked(toggled(marked, index))}
              />
              <label htmlFor={`typed-text-${step}`}>
                <span className="code prose">
                  {isRevealed ? printable(text) : '•'.repeat(Math.min([...text].length, MAX_MASK_LENGTH))}
                </span>
                <span className="caption clipped">
                  Step {step}, in {window}
                </span>
              </label>
              <IconButton
                icon={isRevealed ? EyeOff : Eye}
                label={`${isRevealed ? 'Hide' : 'Show'} the text of step ${step}`}
                onClick={() => setRevealed(toggled(revealed, index))}
              />
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
