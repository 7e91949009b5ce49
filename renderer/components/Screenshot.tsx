import './screenshot.css';
import type { ReactNode } from 'react';
import { openDialog } from '../state/dialogs';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';

const NAME = 'The screen at the failure';

function enlarge(url: string): void {
  openDialog((close) => (
    <Dialog
      title={NAME}
      className="snapshot"
      onCancel={close}
      onSubmit={close}
      buttons={<Button type="submit">Close</Button>}
    >
      <img className="enlarged-screen" src={url} alt={NAME} />
    </Dialog>
  ));
}

/** A small picture of the screen at a failure, which a click enlarges. */
export function Screenshot({ url }: { url: string }): ReactNode {
  return (
    <button
      type="button"
      className="small-screen"
      aria-label="Enlarge the screenshot"
      title="Enlarge"
      onClick={() => enlarge(url)}
    >
      <img src={url} alt={NAME} />
    </button>
  );
}
