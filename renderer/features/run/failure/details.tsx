import { Copy } from 'lucide-react';
import { api } from '../../../state/app-state';
import { openDialog } from '../../../state/dialogs';
import { attempt } from '../../../ui/attempt';
import { Button } from '../../../ui/Button';
import { Dialog } from '../../../ui/Dialog';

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
