import './snippet.css';
import { TextCursorInput } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { MAX_HOTSTRING_LENGTH, type TextValue } from '../../../../core/macro/fields';
import type { HotstringOptions } from '../../../../core/macro/hotstring';
import { fillInsOf, snippetMacro } from '../../../../core/macro/snippet';
import { useClashes } from '../../../components/HotkeyField';
import { TextField } from '../../../components/text-field/TextField';
import { openDialog } from '../../../state/dialogs';
import { useView } from '../../../state/view';
import { Banner } from '../../../ui/Banner';
import { FormDialog } from '../../../ui/FormDialog';
import { addMacro, type Starter } from './starter';

const TITLE = 'Snippet';
/** Insert offers these fill-in fields from the start. */
const USUAL_FIELDS = ['Name', 'Reference'];
const OPTIONS = [
  ['wholeWord', 'Only as a whole word'],
  ['carryCase', 'Follow my capital letters'],
] as const;

function SnippetDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [abbreviation, setAbbreviation] = useState('');
  const [text, setText] = useState<TextValue>('');
  const [suggestions, setSuggestions] = useState<ReadonlyMap<string, string>>(new Map());
  const [options, setOptions] = useState<HotstringOptions>({});
  const hotstring = abbreviation.trim() || undefined;
  const clash = useClashes({ hotstring, hotstringOptions: options }).hotstring;
  const fillIns = fillInsOf(text);
  const variables = new Map(
    [...fillIns, ...USUAL_FIELDS].map((name) => [
      name,
      { name, origin: 'Fill-in field', value: suggestions.get(name) || undefined },
    ]),
  );

  async function create(): Promise<void> {
    const macro = snippetMacro({ abbreviation, text, suggestions, options });
    if (clash) throw new InputError('Choose another abbreviation');
    await addMacro(`${TITLE} ${hotstring}`, macro);
    useView.setState({ side: 'Triggers' });
  }

  return (
    <FormDialog title={TITLE} confirm="Create" onSubmit={create} onClose={onClose}>
      <p className="muted">Type the abbreviation in any program, and it turns into the text.</p>
      <label className="labelled">
        <span className="caption">Abbreviation</span>
        <input
          className="field"
          placeholder="Such as ;thanks"
          maxLength={MAX_HOTSTRING_LENGTH}
          value={abbreviation}
          onChange={({ target }) => setAbbreviation(target.value)}
        />
      </label>
      {clash && <Banner tone="warning" className="inset" text={`${clash}.`} />}
      <div className="labelled">
        <span className="caption" aria-hidden>
          Text
        </span>
        <TextField multiline label="Text" value={text} onChange={setText} scope={{ variables, fillIns: true }} />
      </div>
      {fillIns.length === 0 ? (
        <p className="caption">For a part that you fill in each time, click Insert, and choose or type its name.</p>
      ) : (
        <div className="fill-ins" role="group" aria-label="Fill-in fields">
          <p className="caption">Pianola asks for these each time</p>
          {fillIns.map((name) => (
            <label key={name}>
              <span className="clipped">{name}</span>
              <input
                className="field"
                aria-label={`Suggested answer: ${name}`}
                placeholder="Suggested answer, if any"
                value={suggestions.get(name) ?? ''}
                onChange={({ target }) => setSuggestions(new Map(suggestions).set(name, target.value))}
              />
            </label>
          ))}
        </div>
      )}
      {OPTIONS.map(([option, label]) => (
        <label key={option} className="check">
          <input
            type="checkbox"
            checked={options[option] ?? false}
            onChange={({ target }) => setOptions({ ...options, [option]: target.checked || undefined })}
          />
          {label}
        </label>
      ))}
    </FormDialog>
  );
}

export const snippet: Starter = {
  title: TITLE,
  about: 'Replaces an abbreviation with a text as you type, and can ask for parts to fill in.',
  icon: TextCursorInput,
  start: () => openDialog((close) => <SnippetDialog onClose={close} />),
};
