import { CircleDot, Square, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { rowGuide } from '../../../../core/macro/sheet/row-guide';
import { SheetChooser } from '../../../components/sheet/SheetChooser';
import { useSheet } from '../../../components/sheet/use-sheet';
import { api, isIdle, useApp } from '../../../state/app-state';
import { openAssistant, type SheetSource } from '../../../state/assistants';
import { openDialog } from '../../../state/dialogs';
import { showView } from '../../../state/view';
import { attempt } from '../../../ui/attempt';
import { Button } from '../../../ui/Button';
import { Dialog } from '../../../ui/Dialog';
import { Keys } from '../../../ui/Keys';
import type { Starter } from './starter';

/** During the recording, the window makes way for the form, and the on-screen label shows the first row. */
function FormFillerDialog({ file, onClose }: { file: string; onClose: () => void }): ReactNode {
  const [source, setSource] = useState<SheetSource>({ file, options: {} });
  const reading = useSheet(source);
  const idle = useApp(isIdle);
  const isBusy = useApp(({ activity }) => activity.kind !== 'idle');
  const hotkey = useApp(({ hotkeys }) => hotkeys.record);

  async function record(): Promise<void> {
    const known = new Set(useApp.getState().entries.map(({ id }) => id));
    const { columns, rows } = reading.sample!;
    await api.record({ guide: rowGuide(columns, rows[0] ?? []) });
    const { selected } = await api.getState();
    if (selected === null || known.has(selected)) return;
    onClose();
    showView('Macros');
    openAssistant({ kind: 'sheet', id: selected, source });
  }

  const buttons = (
    <>
      <Button disabled={isBusy} onClick={onClose}>
        Cancel
      </Button>
      <Button
        type="submit"
        className="primary"
        icon={isBusy ? Square : CircleDot}
        disabled={!isBusy && !(idle && reading.sample)}
      >
        {isBusy ? 'Stop recording' : 'Start recording'}
      </Button>
    </>
  );
  return (
    <Dialog
      title="New form filler"
      className="assistant"
      onCancel={() => isBusy || onClose()}
      onSubmit={() => attempt(isBusy ? () => api.stop() : record)}
      buttons={buttons}
    >
      <div className="assistant-body">
        <SheetChooser source={source} reading={reading} onChange={setSource} />
        {reading.sample && (
          <section className="assistant-section" aria-label="What to do">
            <header>
              <CircleDot aria-hidden />
              <h3>Show Pianola the first row</h3>
            </header>
            <ol className="starter-steps">
              <li>Open the empty form, and click Start recording. This window then makes way.</li>
              <li>Type row 1, which is shown at the top of the screen, into the form. Send or save it.</li>
              <li>
                Press <Keys chord={hotkey} /> to stop. If a confirmation appears, leave it on the screen.
              </li>
            </ol>
          </section>
        )}
      </div>
    </Dialog>
  );
}

export const formFiller: Starter = {
  title: 'Form filler',
  about: 'Choose a sheet and enter its first row. Pianola enters the others.',
  icon: Table2,
  enabled: isIdle,
  async start() {
    const file = await api.chooseSheet();
    if (file !== null) openDialog((close) => <FormFillerDialog file={file} onClose={close} />);
  },
};
