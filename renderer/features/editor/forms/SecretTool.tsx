import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { piecesIn } from '../../../../core/macro/chips/pieces';
import { contentOf } from '../../../../core/macro/text-value';
import { secretName } from '../../../../core/macro/secret';
import { requiredSecrets } from '../../../../core/play/variables/variables';
import { secretVariable } from '../../../../core/model/secrets';
import { CommandButton } from '../../../ui/CommandButton';
import { makeVariable } from '../../../commands/clean-up-commands';
import type { ToolProps } from './Tool';
import type { MacroDocument } from '../../../state/document';
import { useDocument } from '../../../state/documents';
import { openDialog } from '../../../state/dialogs';
import { api } from '../../../state/app-state';
import { Button } from '../../../ui/Button';
import { Prompt } from '../../../ui/Prompt';

function askForName({ id, file, state: { cursor: index, macro } }: MacroDocument): void {
  async function mark(name: string): Promise<void> {
    await file.save();
    await api.markSecret({ id, index, name, modified: file.modified ?? 0 });
  }
  openDialog((close) => (
    <Prompt
      title="Mark as secret"
      label="Name of the secret"
      initial={secretName('', requiredSecrets(macro))}
      confirm="Remove the text"
      onSubmit={mark}
      onClose={close}
    >
      The text leaves every step that types it, in this macro and in deleted ones, and is asked for at play time. This
      cannot be undone.
    </Prompt>
  ));
}

export function SecretTool({ values }: ToolProps): ReactNode {
  const { secret } = values;
  const document = useDocument();
  if (typeof secret === 'string')
    return (
      <p className="prose caption" title={`A run also looks in the environment variable ${secretVariable(secret)}.`}>
        Pianola asks for it when the macro plays, unless you have let it remember this secret.
      </p>
    );
  return (
    <div className="chips">
      {piecesIn(contentOf(values))?.some((piece) => typeof piece === 'string') && (
        <CommandButton command={makeVariable} text="Make a variable" />
      )}
      <Button icon={KeyRound} onClick={() => askForName(document)}>
        Mark as secret
      </Button>
    </div>
  );
}
