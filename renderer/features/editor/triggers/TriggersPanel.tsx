import './triggers.css';
import { useState, type FormEvent, type ReactNode } from 'react';
import { macroSchema, newMacro } from '../../../../core/macro/schema';
import { TRIGGER_FIELDS, triggersOf, withoutClashes, type Triggers } from '../../../../core/macro/triggers';
import { Fields } from '../forms/Fields';
import { group, keys, settle, text, tool, type Spec, type Values } from '../forms/spec';
import { window } from '../forms/target-specs';
import { ProblemContext, problemIn } from '../forms/use-draft';
import { useDocument, useDocumentState } from '../../../state/documents';
import { attempt } from '../../../ui/attempt';
import { setPreferences, useApp } from '../../../state/app-state';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';

const FILE_SPECS: Spec[] = [
  text('folder', 'Folder', { required: true }),
  text('pattern', 'Names like', { hint: '*.pdf' }),
  text('variable', 'Keep its path in', { hint: 'file' }),
  text('nameVariable', 'Keep its name in'),
];

const SECTIONS: Record<string, Spec[]> = {
  Hotkey: [
    keys('hotkey', 'Keys that play it', { hint: 'Ctrl+Alt+H' }),
    window('hotkeyWindow', 'Only in one window', { when: ({ hotkey }) => hotkey !== undefined }),
  ],
  Hotstring: [text('hotstring', 'Play when this is typed, and erase it', { hint: ';sig' })],
  Schedule: [tool('schedule'), text('schedule', 'Cron pattern', { advanced: true, hint: '30 9 * * 1-5' })],
  Window: [window('onWindow', 'Play when a window appears')],
  File: [group('onFile', 'Play when a file arrives', () => FILE_SPECS, { folder: '~/Downloads', variable: 'file' })],
};

const fieldsOf = (source: Triggers): Triggers => Object.fromEntries(TRIGGER_FIELDS.map((name) => [name, source[name]]));

/** Unlike the other forms, this one waits for Apply: a half-typed hotstring or schedule must not start the macro. */
export function TriggersPanel(): ReactNode {
  const document = useDocument();
  const { id } = document;
  const stored = fieldsOf(useDocumentState((state) => state.macro));
  const { entries, hotkeys, preferences, outside, triggerProblems, activeTriggers } = useApp();
  const [draft, setDraft] = useState<{ of: string; values: Values }>();
  const of = JSON.stringify(stored);
  const values = draft?.of === of ? draft.values : stored;
  const checked = macroSchema.safeParse({ ...newMacro([]), ...values });
  const wanted = checked.data && fieldsOf(checked.data);
  const problem = checked.error && problemIn(checked.error, values, Object.values(SECTIONS).flat());
  const changed = JSON.stringify(wanted) !== of;

  const others = entries.flatMap((entry) =>
    entry.id !== id && entry.triggers ? [{ ...entry, ...entry.triggers }] : [],
  );
  const clashes = changed
    ? withoutClashes([{ id, name: '', ...wanted }, ...others], hotkeys).problems[id]
    : triggerProblems[id];

  function apply(event: FormEvent): void {
    event.preventDefault();
    if (wanted && changed) attempt(() => document.setHead(wanted));
  }

  function status(): string {
    if (changed) return 'Not applied yet';
    return !triggersOf(stored) ? 'No triggers' : activeTriggers.includes(id) ? 'Listening' : 'Not listening';
  }

  return (
    <form onSubmit={apply}>
      {outside?.id === id && (
        <Banner tone="info" text="Triggers work only in the library. Add this macro to it first." />
      )}
      {!preferences.triggers && (
        <Banner tone="warning" text="All triggers are switched off.">
          <button type="button" className="link" onClick={() => setPreferences({ triggers: true })}>
            Switch on
          </button>
        </Banner>
      )}
      <ProblemContext value={problem}>
        {Object.entries(SECTIONS).map(([name, specs]) => {
          const clash = clashes?.[name.toLowerCase() as keyof typeof clashes];
          return (
            <fieldset key={name} className="form" aria-label={name}>
              <h4>{name}</h4>
              <Fields
                specs={specs}
                values={values}
                owner={name}
                onChange={(next) => setDraft({ of, values: settle(specs, next) })}
              />
              {clash && (
                <Banner
                  tone="warning"
                  className="inset clash"
                  text={`${clash}. It starts nothing until that is mended.`}
                />
              )}
            </fieldset>
          );
        })}
      </ProblemContext>
      <footer className="form apply">
        {problem && <Banner tone="error" className="inset" text={problem.message} />}
        <span className="caption spacer" role="status" aria-label="State of the triggers">
          {status()}
        </span>
        <Button type="submit" className="primary" disabled={!wanted || !changed}>
          Apply
        </Button>
      </footer>
    </form>
  );
}
