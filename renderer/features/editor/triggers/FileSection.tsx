import { FolderOpen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { quote } from '../../../../core/base/text/format';
import { variablesGivenBy, type FileTrigger } from '../../../../core/macro/file-trigger';
import { api } from '../../../state/app-state';
import { attempt } from '../../../ui/attempt';
import { Button, IconButton } from '../../../ui/Button';
import type { SectionProps } from './editing';
import { Details } from '../../../ui/Details';
import { Section } from './Section';
import { TriggerInput } from './TriggerInput';

export function FileSection({ triggers: { onFile }, change }: SectionProps): ReactNode {
  const choose = (): void =>
    attempt(async () => {
      const folder = await api.chooseFolder({ purpose: 'watched', current: onFile?.folder ?? '' });
      if (folder !== null) change({ onFile: { variable: 'file', ...onFile, folder } });
    });
  const setter = (name: keyof FileTrigger) => (text: string) =>
    change({ onFile: { ...onFile!, [name]: text === '' && name !== 'folder' ? undefined : text } }, `onFile ${name}`);

  return (
    <Section title="When a file arrives">
      {onFile ? (
        <>
          <TriggerInput label="Folder" value={onFile.folder} onChange={setter('folder')}>
            <IconButton icon={FolderOpen} label="Choose another folder" onClick={choose} />
            <IconButton icon={X} label="Remove: When a file arrives" onClick={() => change({ onFile: undefined })} />
          </TriggerInput>
          <TriggerInput
            label="Names like"
            placeholder="Any name, or such as *.pdf"
            value={onFile.pattern}
            onChange={setter('pattern')}
          />
          <p className="caption">The steps get each new file as the variable {quote(variablesGivenBy(onFile)[0]!)}.</p>
          <Details of="When a file arrives">
            <TriggerInput
              label="Keep its path in"
              placeholder="file"
              value={onFile.variable}
              onChange={setter('variable')}
            />
            <TriggerInput label="Keep its name in" value={onFile.nameVariable} onChange={setter('nameVariable')} />
          </Details>
        </>
      ) : (
        <Button icon={FolderOpen} onClick={choose}>
          Choose a folder…
        </Button>
      )}
    </Section>
  );
}
