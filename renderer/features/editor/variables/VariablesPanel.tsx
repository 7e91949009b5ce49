import { KeyRound } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { variable } from '../../../../core/macro/fields';
import { variablesGivenBy } from '../../../../core/macro/file-trigger';
import { outputsOf, variablesUsedBy } from '../../../../core/macro/steps/inspect';
import { requiredSecrets } from '../../../../core/play/variables/variables';
import { FROM_SHEET } from '../../../../core/play/variables/sample';
import { secretVariable } from '../../../../core/model/secrets';
import { useStepScope } from '../../../components/text-field/scope';
import { useDocument, useDocumentState } from '../../../state/documents';
import { useRunningStep } from '../../../state/marks';
import { openDialog } from '../../../state/dialogs';
import { Prompt } from '../../../ui/Prompt';
import { DataFile } from './DataFile';
import { Outputs } from './Outputs';
import { RowOptions } from './RowOptions';
import { PlainNames } from './PlainNames';
import { VariableRow } from './VariableRow';
import './variables.css';

export function VariablesPanel(): ReactNode {
  const document = useDocument();
  const { steps, onFile, variables = {}, data } = useDocumentState((state) => state.macro);
  const outline = useDocumentState((state) => state.outline);
  const locked = useRunningStep() !== undefined;
  const secrets = useMemo(() => requiredSecrets({ steps }), [steps]);
  const { used, set, firstLoop } = useMemo(
    () => ({
      used: new Set(outline.steps.flatMap(variablesUsedBy)),
      set: new Set(outline.steps.flatMap(outputsOf)),
      firstLoop: outline.steps.findIndex((step) => step.do === 'forEachRow'),
    }),
    [outline],
  );
  const readsTable = firstLoop >= 0;
  const scope = useStepScope(data === undefined ? firstLoop + 1 : 0);
  const names = [...new Set([...used, ...set, ...Object.keys(variables)])].filter((name) => !secrets.includes(name));

  const columns = [...scope.variables.values()].filter(({ origin }) => origin === FROM_SHEET).map(({ name }) => name);

  /** Where a variable gets its value, if that is not from the user. */
  function originOf(name: string): string | undefined {
    if (variablesGivenBy(onFile).includes(name)) return 'From the file trigger';
    if (set.has(name)) return `From step ${outline.steps.findIndex((step) => outputsOf(step).includes(name)) + 1}`;
    return scope.variables.get(name)?.origin === FROM_SHEET ? FROM_SHEET : undefined;
  }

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
          <p className="caption prose">
            A variable stands for text that changes, such as a name or an amount.{' '}
            {names.length === 0 && 'To make one, select a step that types, and click Make a variable. '}
            To use one, click Insert under the text of a step.
          </p>
          <PlainNames known={[...new Set([...names, ...scope.variables.keys()])]} />
          {names.map((name) => (
            <VariableRow
              key={name}
              name={name}
              value={Object.hasOwn(variables, name) ? variables[name] : undefined}
              origin={originOf(name)}
              mayBeColumn={readsTable || (data !== undefined && !scope.row)}
              onChange={(value) => give(name, value)}
            />
          ))}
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
            <p className="caption prose">
              None. A password that you type while recording becomes one, and is never stored.
            </p>
          )}
          {secrets.map((name) => (
            <div key={name} className="secret">
              <KeyRound aria-hidden />
              <span className="clipped">{name}</span>
              <span
                className="caption prose"
                title={`A run also looks in the environment variable ${secretVariable(name)}.`}
              >
                Pianola asks for it when the macro plays, unless you have let it remember this secret.
              </span>
            </div>
          ))}
        </div>
      </section>
      <DataFile disabled={locked} />
      {(data !== undefined || readsTable) && <Outputs names={[...set]} disabled={locked} />}
      {(data !== undefined || readsTable) && <RowOptions columns={columns} disabled={locked} />}
    </>
  );
}
