import { Copy } from 'lucide-react';
import { api } from '../../../state/app-state';
import { openDialog } from '../../../state/dialogs';
import { attempt } from '../../../ui/attempt';
import { Button } from '../../../ui/Button';
import { Dialog } from '../../../ui/Dialog';

export const SCREENSHOT_NAME = 'The screen at the failure';

export function showScreenshot(url: string): void {
  const buttons = <Button type="submit">Close</Button>;
  openDialog((close) => (
    <Dialog title={SCREENSHOT_NAME} className="snapshot" onCancel={close} onSubmit={close} buttons={buttons}>
      <img className="failure-picture" src={url} alt={SCREENSHOT_NAME} />
    </Dialog>
  ));
}

/** Shows the message that the command line would print. */
export function showDetails(message: string): void {
  const buttons = (
    <>
      <Button icon={Copy} onClick={() => attempt(() => api.copyText(message))}>
        Copy
      </Button>
      <Button type="submit">Close</Button>
    </>
  );
  openDialog((close) => (
    <Dialog title="Technical details" className="failure-details" onCancel={close} onSubmit={close} buttons={buttons}>
      <p className="prose code" role="group" aria-label="Error message" tabIndex={0}>
        {message}
      </p>
    </Dialog>
  ));
}
