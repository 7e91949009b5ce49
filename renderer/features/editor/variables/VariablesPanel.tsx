import { KeyRound, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { variable } from '../../../../core/macro/fields';
import { variablesGivenBy } from '../../../../core/macro/file-trigger';
import { outputsOf, variablesUsedBy } from '../../../../core/macro/steps/inspect';
import { requiredSecrets } from '../../../../core/play/variables/variables';
import { secretVariable } from '../../../../core/model/secrets';
import { useDocument, useDocumentState } from '../../../state/documents';
import { useRunningStep } from '../../../state/marks';
import { openDialog } from '../../../state/dialogs';
import { IconButton } from '../../../ui/Button';
import { Prompt } from '../../../ui/Prompt';
import { DataFile } from './DataFile';
import { Outputs } from './Outputs';
import './variables.css';

export function VariablesPanel(): ReactNode {
  const document = useDocument();
  const { steps, onFile, variables = {}, data } = useDocumentState((state) => state.macro);
  const outline = useDocumentState((state) => state.outline);
  const locked = useRunningStep() !== undefined;
  const secrets = useMemo(() => requiredSecrets({ steps }), [steps]);
  const { used, set, readsTable } = useMemo(
    () => ({
      used: new Set(outline.steps.flatMap(variablesUsedBy)),
      set: new Set(outline.steps.flatMap(outputsOf)),
      readsTable: outline.steps.some((step) => step.do === 'forEachRow'),
    }),
    [outline],
  );
  const names = [...new Set([...used, ...Object.keys(variables)])].filter((name) => !secrets.includes(name));
  const sourceOf = (name: string): string =>
    variablesGivenBy(onFile).includes(name)
      ? 'From the file trigger'
      : set.has(name)
        ? 'Set by a step'
        : data !== undefined || readsTable
          ? 'From the data'
          : 'Asked for at play time';

  function give(name: string, value?: string): void {
    const entries =
      value === undefined
        ? Object.entries(variables).filter(([each]) => each !== name)
        : [...Object.entries(variables), [name, value]];
    document.setHead(
      { variables: entries.length > 0 ? (Object.fromEntries(entries) as Record<string, string>) : undefined },
      `variable ${name}`,
    );
  }

  function add(typed: string): void {
    if (!variable.safeParse(typed.trim()).success) throw new InputError('A variable needs a name, without braces');
    if (!Object.hasOwn(variables, typed.trim())) give(typed.trim(), '');
  }

  return (
    <>
      <fieldset className="form" aria-label="Values" disabled={locked}>
        <h4>Variables</h4>
        <div className="fields">
          {names.length === 0 && (
            <p className="muted">None yet. Select a step that types, and choose Make a variable.</p>
          )}
          {names.map((name) => {
            const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
            return (
              <div key={name} className="variable">
                <span className="clipped" title={name}>
                  {name}
                </span>
                <input
                  className="field"
                  aria-label={`Value of ${name}`}
                  placeholder={value === undefined ? sourceOf(name) : 'Empty'}
                  value={value ?? ''}
                  onChange={({ target }) => give(name, target.value)}
                />
                <IconButton
                  icon={X}
                  label={`Remove the value of ${name}`}
                  disabled={value === undefined}
                  onClick={() => give(name)}
                />
              </div>
            );
          })}
          <button
            type="button"
            className="link"
            onClick={() =>
              openDialog((close) => (
                <Prompt title="Add a variable" label="Name" confirm="Add" onSubmit={add} onClose={close} />
              ))
            }
          >
            Add a variable
          </button>
        </div>
      </fieldset>
      <section className="form" aria-label="Secrets">
        <h4>Secrets</h4>
        <div className="fields">
          {secrets.length === 0 && (
            <p className="muted">None. A password that you type while recording becomes one, and is never stored.</p>
          )}
          {secrets.map((name) => (
            <div key={name} className="secret">
              <KeyRound aria-hidden />
              <span className="clipped">{name}</span>
              <span className="caption prose">
                Asked for at play time, unless it is remembered or {secretVariable(name)} is set.
              </span>
            </div>
          ))}
        </div>
      </section>
      <DataFile disabled={locked} />
      {(data !== undefined || readsTable) && <Outputs names={[...set]} disabled={locked} />}
    </>
  );
}
