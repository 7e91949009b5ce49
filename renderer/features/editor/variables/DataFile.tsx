import { useMemo, type ReactNode } from 'react';
import * as z from 'zod';
import { tableOptionFields } from '../../../../core/macro/table-options';
import { tableOptionsIn } from '../../../../core/model/table/options';
import { Fields } from '../forms/Fields';
import type { Spec } from '../forms/spec';
import { TABLE_SPECS } from '../forms/table-specs';
import { ProblemContext, problemIn, useDraft } from '../forms/use-draft';
import { useDocument, useDocumentState } from '../../../state/documents';
import { matchToSheet, forEachRow } from '../../../commands/sheet-commands';
import { attempt } from '../../../ui/attempt';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';

const FILE: Spec = {
  kind: 'file',
  of: 'table',
  name: 'data',
  label: 'Play the macro once for each row of',
  hint: 'An xlsx, ods or CSV file',
};
const SPECS = [FILE, ...TABLE_SPECS];
const schema = z.object({ data: z.string().optional(), ...tableOptionFields });

/** Edits the macro's data file and the options for reading it. */
export function DataFile({ disabled }: { disabled: boolean }): ReactNode {
  const document = useDocument();
  const { data, dataOptions } = useDocumentState((state) => state.macro);
  const isEmpty = useDocumentState(({ outline }) => outline.steps.length === 0);
  const stored = useMemo(() => ({ data, ...dataOptions }), [data, dataOptions]);
  const { values, problem, change } = useDraft(stored, (next, path) => {
    const parsed = schema.safeParse(next);
    if (!parsed.success) return problemIn(parsed.error, next, SPECS);
    // Reset the options when the file changes, because their line numbers would refer to other rows.
    const options = parsed.data.data === data ? tableOptionsIn(parsed.data) : undefined;
    document.setHead({ data: parsed.data.data, dataOptions: options }, `data ${path}`);
    return { stored: parsed.data as typeof stored };
  });
  return (
    <fieldset className="form" aria-label="Data file" disabled={disabled}>
      <h4>Data file</h4>
      <div className="chips">
        <Button icon={forEachRow.icon} disabled={isEmpty} onClick={() => attempt(() => matchToSheet(document))}>
          {data === undefined ? 'Match the steps to a sheet' : 'Match the steps to its columns'}
        </Button>
      </div>
      <ProblemContext value={problem}>
        <Fields specs={data === undefined ? [FILE] : SPECS} values={values} owner="Data file" onChange={change} />
      </ProblemContext>
      {problem && <Banner tone="error" className="inset" text={`Not applied yet. ${problem.message}`} />}
    </fieldset>
  );
}
