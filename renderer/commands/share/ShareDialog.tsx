import { Check, Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../../core/base/errors';
import { describeContents, listOf, quotedList, reminderOf } from '../../../core/sharing/describe';
import { NO_ADDITIONS, type Additions, type PackReport } from '../../../core/sharing/kinds';
import { FactList } from '../../components/FactList';
import { Working } from '../../components/Working';
import { api } from '../../state/app-state';
import { showNotice } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { useLoaded } from '../../ui/use-loaded';

const OPTIONS: [keyof Additions, label: string, describe: (items: string[]) => string][] = [
  ['data', 'Your data', quotedList],
  ['values', 'The stored values of variables', quotedList],
  ['paths', 'Your home folder and user name', (places) => `In ${listOf(places)}. Your colleague's are used instead.`],
];

interface ReportProps {
  report: PackReport;
  additions: Additions;
  onChange: (additions: Additions) => void;
}

function Report({ report, additions, onChange }: ReportProps): ReactNode {
  const { contents, secrets, optional, triggers, warnings } = report;
  const reminder = reminderOf(report);
  const starts = triggers.map((words) => `A trigger that plays it ${words}, if your colleague wants that`);
  const options = OPTIONS.filter(([kind]) => optional[kind].length > 0);
  return (
    <div className="fact-lists">
      <FactList title="What goes in" icon={Check} facts={[...describeContents(contents), ...starts]} />
      {options.length > 0 && (
        <FactList title="Left out, unless you tick it" icon={Check} facts={[]}>
          {options.map(([kind, label, describe]) => (
            <label key={kind}>
              <input
                type="checkbox"
                checked={additions[kind]}
                onChange={({ target }) => onChange({ ...additions, [kind]: target.checked })}
              />
              <span>
                {label} <span className="caption prose">{describe(optional[kind])}</span>
              </span>
            </label>
          ))}
        </FactList>
      )}
      {secrets.length > 0 && (
        <FactList title="Never shared" icon={Lock} facts={[`Your secrets: ${quotedList(secrets)}`]} />
      )}
      {warnings.length > 0 && <Banner tone="warning" className="inset" text={warnings.join('\n')} />}
      {reminder && <Banner tone="info" className="inset" text={reminder} />}
    </div>
  );
}

export function ShareDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const [additions, setAdditions] = useState(NO_ADDITIONS);
  const loaded = useLoaded(JSON.stringify(additions), () => api.previewPackage({ id, additions }));
  // The last report stays while the next is made, so that a ticked box keeps the focus.
  const [report, setReport] = useState<PackReport>();
  if (loaded?.value && loaded.value !== report) setReport(loaded.value);
  const [saving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();
  const canSave = report !== undefined && loaded?.error === undefined;

  function change(next: Additions): void {
    setAdditions(next);
    setFailure(undefined);
  }

  async function save(): Promise<void> {
    if (saving || !canSave) return;
    setSaving(true);
    try {
      const name = await api.savePackage({ id, additions });
      if (name === null) return;
      showNotice('info', `Saved ${name}. Send that file to your colleague, who opens it in Pianola.`);
      onClose();
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setSaving(false);
    }
  }

  const error = failure ?? loaded?.error;
  const buttons = (
    <>
      {(saving || !loaded) && <Working label={saving ? 'Saving' : 'Looking through the macro'} />}
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" className="primary" disabled={!canSave}>
        Save as one file…
      </Button>
    </>
  );
  return (
    <Dialog title="Share this macro" onCancel={onClose} onSubmit={() => void save()} buttons={buttons}>
      {report && <Report report={report} additions={additions} onChange={change} />}
      {error !== undefined && <Banner tone="error" className="inset" text={error} />}
    </Dialog>
  );
}
