import { useEffect, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { messageOf } from '../../../../core/base/errors';
import { capitalised } from '../../../../core/macro/words/phrases';
import { useDocument } from '../../../state/documents';
import { useReportRefusal } from '../../../state/refused-input';
import { Banner } from '../../../ui/Banner';
import { finishTyping, startTyping } from './editing';

interface TriggerInputProps extends Pick<
  ComponentProps<'input'>,
  'type' | 'placeholder' | 'maxLength' | 'min' | 'max'
> {
  label: string;
  value: string | undefined;
  /** Stores the text, or throws the reason why it cannot. */
  onChange: (text: string) => void;
  /** The user goes to another program to try this, so it also takes effect when the window loses the focus. */
  isTriedElsewhere?: boolean;
  /** Buttons to follow the field. */
  children?: ReactNode;
}

/** A field of a trigger. What is typed is saved at once, and takes effect at Enter or when the user leaves the field. */
export function TriggerInput(props: TriggerInputProps): ReactNode {
  const { label, value = '', onChange, isTriedElsewhere = false, children, ...input } = props;
  const { id } = useDocument();
  const [refused, setRefused] = useState<{ of: string; text: string; problem: string }>();
  const draft = refused?.of === value ? refused : undefined;
  useReportRefusal(draft !== undefined);
  const isTyping = useRef(false);

  function finish(): void {
    if (isTyping.current) finishTyping();
    isTyping.current = false;
  }
  // A field that is removed while it has the focus gets no blur event.
  useEffect(() => finish, []);

  function type(text: string): void {
    isTyping.current = true;
    startTyping(id, isTriedElsewhere);
    try {
      onChange(text);
      setRefused(undefined);
    } catch (error) {
      setRefused({ of: value, text, problem: capitalised(messageOf(error)) });
    }
  }

  return (
    <div className="labelled">
      <span className="caption" aria-hidden>
        {label}
      </span>
      <div className="control">
        <input
          {...input}
          className="field"
          aria-label={label}
          aria-invalid={draft !== undefined}
          spellCheck={false}
          value={draft?.text ?? value}
          onChange={({ target }) => type(target.value)}
          // A field stays the active element when only its window loses the focus.
          onBlur={({ target }) => target !== document.activeElement && finish()}
          onKeyDown={({ key }) => key === 'Enter' && finish()}
        />
        {children}
      </div>
      {draft && <Banner tone="error" className="inset" text={draft.problem} />}
    </div>
  );
}
