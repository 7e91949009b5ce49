import './chores.css';
import { useMemo, useState, type ReactNode } from 'react';
import { InputError, messageOf } from '../../../core/base/errors';
import { outlineOf } from '../../../core/macro/edit/outline';
import { inputsOf, keyOfInput } from '../../../core/macro/sheet/inputs';
import { matchColumns } from '../../../core/macro/sheet/match';
import { guideLine } from '../../../core/macro/sheet/row-guide';
import { setUpResults } from '../../../core/macro/sheet/set-up';
import { variablesUsedBy } from '../../../core/macro/steps/inspect';
import type { Step } from '../../../core/macro/steps/registry';
import { flattenSteps } from '../../../core/macro/walk';
import { looseKey } from '../../../core/model/table/columns';
import { tableOptionsIn } from '../../../core/model/table/options';
import { SheetChooser } from '../../components/sheet/SheetChooser';
import { useSheet } from '../../components/sheet/use-sheet';
import { api, isIdle, useApp } from '../../state/app-state';
import type { SheetSource } from '../../state/assistants';
import { useDocument, useDocumentState } from '../../state/documents';
import { forgetFreshRecording } from '../../state/fresh-recording';
import { attempt } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { useLoaded } from '../../ui/use-loaded';
import { enteredIn, rowToKeep } from './entered-plan';
import { EnteredRowChoice } from './EnteredRow';
import { KeepResult } from './KeepResult';
import { Matches } from './Matches';
import { mayKeepText, NextRow } from './NextRow';
import { planOf, stepsOf, type Choices } from './plan';

/** The dialog lists this many values. Those after them stay as they were recorded. */
const MAX_INPUTS = 200;

/** Makes the current macro play once for each row of a sheet, in one edit that can be undone. */
export function SheetDialog({ initial, onClose }: { initial: SheetSource; onClose: () => void }): ReactNode {
  const document = useDocument();
  const macro = useDocumentState((state) => state.macro);
  const idle = useApp(isIdle);
  const isBusy = useApp(({ activity }) => activity.kind !== 'idle');
  const [source, setSource] = useState(initial);
  const [wayBack, setWayBack] = useState<Step[]>([]);
  const [choices, setChoices] = useState<Choices>({ columns: new Map(), emptiesFields: false });
  const [isFinishing, setFinishing] = useState(false);
  const [error, setError] = useState<string>();

  const outline = useMemo(() => outlineOf([...macro.steps, ...wayBack]), [macro, wayBack]);
  const all = useMemo(() => inputsOf(outline), [outline]);
  const inputs = useMemo(() => all.slice(0, MAX_INPUTS), [all]);
  const values = inputs.flatMap(({ kind, value }) => (kind === 'box' ? [] : [value.slice(0, 2000)]));
  const loaded = useLoaded(document.id, () => api.readEnteredRow(document.id));
  const stored = loaded?.value ?? undefined;
  const reading = useSheet(source, [...values, ...(stored?.cells.map(([, cell]) => cell) ?? [])], document.id);
  const { sample } = reading;
  const matches = useMemo(() => (sample ? matchColumns(inputs, sample) : []), [inputs, sample]);
  const plan = loaded && sample && planOf(outline, inputs, sample, matches, choices);
  const entered = plan && enteredIn(plan, choices, stored);
  const canFinish = plan !== undefined && !isFinishing;

  function choose(change: Partial<Choices>): void {
    setError(undefined);
    setChoices((before) => ({ ...before, ...change }));
  }

  function inDialog(work: () => unknown): void {
    setError(undefined);
    new Promise((resolve) => resolve(work())).catch((error: unknown) => setError(messageOf(error)));
  }

  async function recordWayBack(guide: string): Promise<void> {
    const text = await api.recordMore({ id: document.id, guide: [guideLine(guide)] });
    if (text !== null) setWayBack([...wayBack, ...(JSON.parse(text) as Step[])]);
  }

  async function finish(play?: 'tryOne' | 'all'): Promise<void> {
    const steps = stepsOf(plan!, choices);
    const used = new Set(flattenSteps(steps).flatMap(({ step }) => variablesUsedBy(step).map(looseKey)));
    const usedColumns = sample!.columns.flatMap((column, i) => (used.has(looseKey(column)) ? [i] : []));
    if (usedColumns.length === 0)
      throw new InputError('Choose a column for at least one value. Otherwise every row would enter the same.');
    const row = entered ? rowToKeep(plan, entered, usedColumns) : null;
    setFinishing(true);
    await api.keepEnteredRow({ id: document.id, row }).finally(() => setFinishing(false));
    const outputs = choices.result ? [...(macro.outputs ?? []), choices.result.name.trim()] : macro.outputs;
    document.edit(() => ({ steps, head: { data: source.file, dataOptions: tableOptionsIn(source.options), outputs } }));
    forgetFreshRecording();
    onClose();
    if (play) attempt(() => api.play({ rows: { do: play } }));
  }

  const buttons = (
    <>
      <Button disabled={isBusy || isFinishing} onClick={onClose}>
        Cancel
      </Button>
      <Button disabled={!canFinish || isBusy} onClick={() => inDialog(() => finish())}>
        Save for later
      </Button>
      <Button disabled={!canFinish || !idle} onClick={() => inDialog(() => finish('all'))}>
        Run all rows
      </Button>
      <Button className="primary" disabled={!canFinish || !idle} onClick={() => inDialog(() => finish('tryOne'))}>
        Try one row first
      </Button>
    </>
  );
  return (
    // Enter in a field must not start a run, so the form has no action of its own.
    <Dialog
      title="Run it for each row of a sheet"
      className="assistant"
      onCancel={() => isBusy || isFinishing || onClose()}
      onSubmit={() => undefined}
      buttons={buttons}
    >
      <div className="assistant-body">
        <SheetChooser
          source={source}
          reading={reading}
          onChange={(next) => {
            setSource(next);
            choose({ columns: new Map(), formulas: undefined, enteredRow: undefined, keepsResult: undefined });
          }}
        />
        {plan && (
          <>
            <Matches
              {...plan}
              matches={matches}
              enteredIndex={entered?.index}
              onChoose={(input, column, formula) =>
                choose({
                  columns: new Map(choices.columns).set(keyOfInput(input), column),
                  formulas: new Map(choices.formulas).set(keyOfInput(input), formula),
                })
              }
            />
            {all.length > MAX_INPUTS && <p className="muted">Values after the first {MAX_INPUTS} stay as they are.</p>}
            {mayKeepText(plan) && (
              <label className="check">
                <input
                  type="checkbox"
                  checked={choices.emptiesFields}
                  onChange={({ target }) => choose({ emptiesFields: target.checked })}
                />
                Empty each field before typing, because the form keeps the last entry
              </label>
            )}
            <KeepResult
              plan={plan}
              kept={setUpResults(outline, macro.outputs)}
              result={choices.result}
              onChange={(result) => choose({ result })}
              attempt={inDialog}
            />
          </>
        )}
      </div>
      {plan && <NextRow plan={plan} onRecord={(guide) => inDialog(() => recordWayBack(guide))} />}
      {plan && <EnteredRowChoice sample={plan.sample} entered={entered} onChoose={choose} />}
      {error !== undefined && <Banner tone="error" className="inset" text={error} />}
    </Dialog>
  );
}
