// The controls of a form that know the variables of the selected step.

import { FolderOpen } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { withFolder } from '../../../../core/macro/chips/destination';
import { asTemplate } from '../../../../core/macro/edit/clean-ups';
import type { TextValue } from '../../../../core/macro/fields';
import { FormulaField } from '../../../components/text-field/FormulaField';
import { useStepScope } from '../../../components/text-field/scope';
import { TextField } from '../../../components/text-field/TextField';
import { api } from '../../../state/app-state';
import { useDocument } from '../../../state/documents';
import { attempt } from '../../../ui/attempt';
import { IconButton } from '../../../ui/Button';
import { isContent } from './spec';
import { PathText, Text, type ControlProps } from './text-fields';

export function PhraseField({
  spec,
  value,
  invalid,
  onChange,
  beside,
}: ControlProps & { beside?: ReactNode }): ReactNode {
  function change(next: TextValue): void {
    if (typeof next === 'string' && spec.kind === 'phrase' && spec.computed) onChange({ template: asTemplate(next) });
    else onChange(next === '' && !spec.required ? undefined : next);
  }
  return (
    <TextField
      label={spec.label}
      value={(value as TextValue | undefined) ?? ''}
      scope={useStepScope()}
      multiline={isContent(spec)}
      placeholder={spec.hint}
      invalid={invalid}
      beside={beside}
      onChange={change}
    />
  );
}

export function ConditionFormula({ spec, value, invalid, onChange }: ControlProps): ReactNode {
  return (
    <FormulaField
      label={spec.label}
      formula={value as string}
      scope={useStepScope()}
      invalid={invalid}
      onChange={onChange}
    />
  );
}

/** The name of a variable that the step reads, with a list of those that it can use. */
export function VariableField(props: ControlProps): ReactNode {
  const id = useId();
  const { variables } = useStepScope();
  return (
    <>
      <Text props={props} list={id} />
      <datalist id={id}>
        {[...variables.values()].map(({ name, origin }) => (
          <option key={name} value={name} label={origin} />
        ))}
      </datalist>
    </>
  );
}

export function FileField(props: ControlProps & { spec: { kind: 'file' } }): ReactNode {
  const { id } = useDocument();
  const { spec, value, onChange } = props;
  const take = (path: string): void =>
    onChange(spec.of === 'destination' ? withFolder((value as TextValue | undefined) ?? '', path) : path);
  const browse = (): void =>
    attempt(() => api.chooseFile({ id, kind: spec.of }).then((file) => file !== null && take(file)));
  const title = spec.of === 'folder' || spec.of === 'destination' ? 'Choose a folder' : 'Choose a file';
  const choose = (
    <IconButton icon={FolderOpen} className="" label={`Choose: ${spec.label}`} title={title} onClick={browse} />
  );
  if (spec.phrase) return <PhraseField {...props} beside={choose} />;
  return (
    <>
      <PathText {...props} />
      {choose}
    </>
  );
}
