import { Braces, Crosshair } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { markPart } from '../../../../core/base/text/mark-part';
import { api, useApp } from '../../../state/app-state';
import { openDialog } from '../../../state/dialogs';
import { attempt } from '../../../ui/attempt';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';
import { Prompt } from '../../../ui/Prompt';
import { attributesOf, type ControlProps } from './text-fields';
import type { ToolProps } from './Tool';

function PickButton({ label, onPick }: { label: string; onPick: () => Promise<void> }): ReactNode {
  const isBusy = useApp(({ activity, desktop }) => activity.kind !== 'idle' || desktop.kind !== 'ready');
  return (
    <div className="chips">
      <Button icon={Crosshair} disabled={isBusy} onClick={() => attempt(onPick)}>
        {label}
      </Button>
    </div>
  );
}

export function SentencePicker({ values, onChange }: ToolProps): ReactNode {
  async function pick(): Promise<void> {
    const picked = await api.pickToRead('sentence');
    if (picked) onChange({ ...values, target: picked.target, sentence: picked.text.split('${').join('$${') });
  }
  return <PickButton label="Pick the sentence" onPick={pick} />;
}

export function TablePicker({ values, onChange }: ToolProps): ReactNode {
  const [shown, setShown] = useState<{ target: string; text: string }>();
  async function pick(): Promise<void> {
    const picked = await api.pickToRead('table');
    if (!picked) return;
    onChange({ ...values, target: picked.target });
    setShown({ target: JSON.stringify(picked.target), text: picked.text });
  }
  const isCurrent = shown?.target === JSON.stringify(values.target);
  return (
    <>
      <PickButton label="Pick the table" onPick={pick} />
      {shown && isCurrent && <Banner className="inset" tone="info" text={shown.text} />}
    </>
  );
}

/** A text box, with a button that turns the selected text into a changing part. */
export function SentenceField(props: ControlProps): ReactNode {
  const sentence = props.value as string;
  const [selection, setSelection] = useState({ of: sentence, start: 0, end: 0 });
  const { start, end } = selection;
  const selected = selection.of === sentence ? sentence.slice(start, end).trim() : '';

  function askForName(): void {
    openDialog((close) => (
      <Prompt
        title="Mark the part that changes"
        label="Keep it in the variable"
        initial="value"
        confirm="Mark"
        onSubmit={(name) => props.onChange(markPart(sentence, start, end, name))}
        onClose={close}
      >
        The step keeps whatever stands in place of “{selected}”.
      </Prompt>
    ));
  }

  return (
    <div className="labelled spacer">
      <textarea
        {...attributesOf(props)}
        rows={3}
        placeholder={props.spec.hint}
        value={sentence}
        onChange={({ target }) => props.onChange(target.value)}
        onSelect={({ currentTarget: box }) =>
          setSelection({ of: box.value, start: box.selectionStart, end: box.selectionEnd })
        }
      />
      <div className="chips">
        <Button icon={Braces} disabled={selected === ''} onClick={askForName}>
          Mark the part that changes
        </Button>
      </div>
      {!sentence.includes('${') && <p className="prose caption">Select the part that changes, and mark it.</p>}
    </div>
  );
}
