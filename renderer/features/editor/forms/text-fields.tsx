import { Braces, FolderOpen, Keyboard, SquareFunction } from 'lucide-react';
import { useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { asTemplate } from '../../../../core/macro/edit/clean-ups';
import type { TextValue } from '../../../../core/macro/fields';
import { sourceOf } from '../../../../core/macro/steps/wording';
import { isFormula } from '../../../../core/macro/text-value';
import { api } from '../../../state/app-state';
import { useDocument } from '../../../state/documents';
import { IconButton } from '../../../ui/Button';
import { attempt } from '../../../ui/attempt';
import { chordOf } from '../../../ui/shortcut';
import { asFormula, textOfFormula } from './formula-text';
import type { FieldSpec } from './spec';

export interface ControlProps {
  spec: FieldSpec;
  value: unknown;
  invalid: boolean;
  onChange: (value: unknown) => void;
}

export const attributesOf = ({ spec, invalid }: ControlProps) =>
  ({ className: 'field', 'aria-label': spec.label, 'aria-invalid': invalid }) as const;

export function Text({
  props,
  text = props.value as string | undefined,
  onText,
  ...rest
}: { props: ControlProps; text?: string; onText?: (text: string) => void } & ComponentProps<'input'>): ReactNode {
  const change = onText ?? ((typed: string) => props.onChange(typed || (props.spec.required ? '' : undefined)));
  return (
    <input
      {...attributesOf(props)}
      placeholder={props.spec.hint}
      value={text ?? ''}
      onChange={({ target }) => change(target.value)}
      {...rest}
    />
  );
}

/** Non-numeric text is passed on unchanged. The schema rejects it, or accepts it as a percentage or a distance. */
export function NumberField(props: ControlProps): ReactNode {
  const valueOf = (text: string): unknown =>
    text.trim() === ''
      ? props.spec.required
        ? ''
        : undefined
      : /^\s*-?(\d+\.?\d*|\.\d+)\s*$/.test(text)
        ? Number(text)
        : text;
  const [typed, setTyped] = useState('');
  const text = valueOf(typed) === props.value ? typed : String((props.value as number | string | undefined) ?? '');
  return (
    <Text
      props={props}
      inputMode="decimal"
      text={text}
      onText={(next) => {
        setTyped(next);
        props.onChange(valueOf(next));
      }}
    />
  );
}

export function PhraseField(props: ControlProps): ReactNode {
  const { spec, onChange } = props;
  const value = (props.value as TextValue | undefined) ?? '';
  const formula = isFormula(value) ? value.formula : undefined;
  const template = typeof value === 'object' && !isFormula(value) ? value.template : undefined;
  const plain = formula === undefined ? sourceOf(value) : textOfFormula(formula);
  return (
    <>
      {formula !== undefined ? (
        <Text props={props} text={formula} placeholder="UPPER(name)" onText={(text) => onChange({ formula: text })} />
      ) : template !== undefined ? (
        <Text props={props} text={template} placeholder="${name}" onText={(text) => onChange({ template: text })} />
      ) : (
        <Text props={props} />
      )}
      <IconButton
        icon={Braces}
        label={`Use \${variables} in: ${spec.label}`}
        aria-pressed={template !== undefined}
        onClick={() => onChange(template ?? { template: asTemplate(plain) })}
      />
      <IconButton
        icon={SquareFunction}
        label={`Use a formula for: ${spec.label}`}
        aria-pressed={formula !== undefined}
        onClick={() => onChange(formula === undefined ? { formula: asFormula(value) } : plain)}
      />
    </>
  );
}

export function KeysField(props: ControlProps): ReactNode {
  const [listening, setListening] = useState(false);
  function onKeyDown(event: KeyboardEvent): void {
    if (!listening || ['Control', 'Alt', 'AltGraph', 'Shift', 'Meta'].includes(event.key)) return;
    event.preventDefault();
    setListening(false);
    props.onChange(chordOf(event));
  }
  return (
    <>
      <Text props={props} {...(listening && { text: '', placeholder: 'Press the keys now' })} />
      <IconButton
        icon={Keyboard}
        label={`Press the keys for: ${props.spec.label}`}
        aria-pressed={listening}
        onClick={() => setListening(!listening)}
        onBlur={() => setListening(false)}
        onKeyDown={onKeyDown}
      />
    </>
  );
}

export function FileField(props: ControlProps & { spec: { kind: 'file' } }): ReactNode {
  const { id } = useDocument();
  const { spec, onChange } = props;
  const browse = (): void =>
    attempt(() => api.chooseFile({ id, kind: spec.of }).then((file) => file !== null && onChange(file)));
  return (
    <>
      {spec.phrase ? <PhraseField {...props} /> : <Text props={props} />}
      <IconButton icon={FolderOpen} label={`Choose: ${spec.label}`} onClick={browse} />
    </>
  );
}
