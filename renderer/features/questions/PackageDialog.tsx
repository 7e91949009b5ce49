import { ArrowRight, Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { describeContents, listOf } from '../../../core/sharing/describe';
import type { Question } from '../../../electron/ipc/preload-api';
import { FactList } from '../../components/FactList';
import { api } from '../../state/app-state';
import { showView } from '../../state/view';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Commands } from './Commands';

/** Shows what a colleague's package holds, before any of it is added to the library. */
export function PackageDialog(question: Extract<Question, { kind: 'package' }>): ReactNode {
  const { contents, needs, triggers, commands, inWords, incomplete } = question;
  const [withTriggers, setWithTriggers] = useState(false);
  const decline = (): void => {
    void api.answer(null);
  };
  const accept = (): void => {
    showView('Macros');
    void api.answer(withTriggers ? ['withTriggers'] : []);
  };
  const buttons = (
    <>
      <Button onClick={decline}>Cancel</Button>
      <Button type="submit" className="primary">
        Trust and add
      </Button>
    </>
  );
  return (
    <Dialog title="Add this shared macro?" onCancel={decline} onSubmit={accept} buttons={buttons}>
      <div className="fact-lists">
        <FactList title="What is in it" icon={Check} facts={describeContents(contents)} />
        {needs.length > 0 && <FactList title="What you must supply" icon={ArrowRight} facts={needs} />}
        {(commands.length > 0 || incomplete) && (
          <FactList title="What it runs and uses" icon={Check} facts={[]}>
            <div>
              <Commands commands={commands} inWords={inWords} />
            </div>
            {incomplete && <p>It may also run code or use values that are not listed, which it chooses as it plays.</p>}
          </FactList>
        )}
        {triggers.length > 0 && (
          <FactList title="Triggers" icon={Check} facts={[]}>
            <label>
              <input
                type="checkbox"
                checked={withTriggers}
                onChange={({ target }) => setWithTriggers(target.checked)}
              />
              <span className="prose">Let it play {listOf(triggers)}</span>
            </label>
          </FactList>
        )}
        <p className="muted">A macro can type and click as you can. Add it only if you know where it came from.</p>
      </div>
    </Dialog>
  );
}
