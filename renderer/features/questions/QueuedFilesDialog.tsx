import type { ReactNode } from 'react';
import { plural, printable } from '../../../core/base/text/format';
import { api } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';

const MAX_LISTED = 8;

/** Asks before quitting while files wait for the macro that their arrival starts. */
export function QueuedFilesDialog({ files }: { files: string[] }): ReactNode {
  const decline = (): void => {
    void api.answer(null);
  };
  const buttons = (
    <>
      <Button onClick={decline}>Keep running</Button>
      <Button type="submit" className="primary">
        Quit anyway
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Quit with ${plural(files.length, 'file')} still waiting?`}
      onCancel={decline}
      onSubmit={() => {
        void api.answer([]);
      }}
      buttons={buttons}
    >
      <p>A file that is still waiting for its macro is not played when Pianola starts again.</p>
      <ul className="commands in-words" aria-label="Waiting files" tabIndex={0}>
        {files.slice(0, MAX_LISTED).map((file, index) => (
          <li key={index}>{printable(file)}</li>
        ))}
        {files.length > MAX_LISTED && <li>and {plural(files.length - MAX_LISTED, 'more file')}</li>}
      </ul>
    </Dialog>
  );
}
