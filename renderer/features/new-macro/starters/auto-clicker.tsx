import { MousePointerClick } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { newMacro, type Macro } from '../../../../core/macro/schema';
import { HotkeyField, useClashes } from '../../../components/HotkeyField';
import { HotkeyModeField } from '../../../components/HotkeyModeField';
import { openDialog } from '../../../state/dialogs';
import { useView } from '../../../state/view';
import { Banner } from '../../../ui/Banner';
import { FormDialog } from '../../../ui/FormDialog';
import { addMacro, type Starter } from './starter';

const TITLE = 'Auto-clicker';
const BUTTONS = { left: 'Left', right: 'Right', middle: 'Middle' } as const;
/** The milliseconds from one click to the next. The Wait step can be changed to any other time afterwards. */
const PACES = {
  '20 times a second': 50,
  '10 times a second': 100,
  '5 times a second': 200,
  'Twice a second': 500,
  'Every second': 1000,
  'Every 5 seconds': 5000,
  'Every 30 seconds': 30_000,
  'Every minute': 60_000,
};

function AutoClickerDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [button, setButton] = useState<keyof typeof BUTTONS>('left');
  const [ms, setMs] = useState(PACES['5 times a second']);
  // A key without modifiers cannot turn the last clicks into Ctrl-clicks. Pianola's window does not use this one.
  const [hotkey, setHotkey] = useState<string | undefined>('F8');
  const [hotkeyMode, setHotkeyMode] = useState<Macro['hotkeyMode']>('toggle');
  const clash = useClashes({ hotkey }).hotkey;

  async function create(): Promise<void> {
    if (!hotkey || clash) throw new InputError('Choose a free hotkey, which starts and stops the clicking');
    // A click without a target happens wherever the pointer is, so the user keeps control of the mouse.
    const macro = newMacro([
      { do: 'click', ...(button !== 'left' && { button }) },
      { do: 'wait', ms },
    ]);
    await addMacro(TITLE, { ...macro, hotkey, hotkeyMode });
    useView.setState({ side: 'Triggers' });
  }

  return (
    <FormDialog title={TITLE} confirm="Create" onSubmit={create} onClose={onClose}>
      <p className="muted">It clicks wherever you move the pointer.</p>
      <label className="labelled">
        <span className="caption">Mouse button</span>
        <select
          className="field"
          aria-label="Mouse button"
          value={button}
          onChange={({ target }) => setButton(target.value as keyof typeof BUTTONS)}
        >
          {Object.entries(BUTTONS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label className="labelled">
        <span className="caption">How often</span>
        <select
          className="field"
          aria-label="How often"
          value={ms}
          onChange={({ target }) => setMs(Number(target.value))}
        >
          {Object.entries(PACES).map(([name, value]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <div className="labelled">
        <span className="caption" aria-hidden>
          Hotkey
        </span>
        <HotkeyField value={hotkey} onChange={setHotkey} />
        {clash && <Banner tone="warning" className="inset" text={`${clash}.`} />}
      </div>
      <HotkeyModeField mustRepeat value={hotkeyMode} onChange={setHotkeyMode} />
    </FormDialog>
  );
}

export const autoClicker: Starter = {
  title: TITLE,
  about: 'Clicks again and again where the pointer is, until you stop it with its hotkey.',
  icon: MousePointerClick,
  start: () => openDialog((close) => <AutoClickerDialog onClose={close} />),
};
