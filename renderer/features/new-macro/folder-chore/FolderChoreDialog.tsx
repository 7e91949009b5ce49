import '../../../components/sheet/sheet.css';
import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { folderChore, type FileAction, type Renaming } from '../../../../core/macro/folder-chore';
import { newMacro, type Macro } from '../../../../core/macro/schema';
import { nameOf, withoutExtension } from '../../../../core/model/files/names';
import { compilePattern, escapePattern } from '../../../../core/model/files/pattern';
import { api } from '../../../state/app-state';
import { attempt } from '../../../ui/attempt';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';
import { FormDialog } from '../../../ui/FormDialog';
import { useLoaded } from '../../../ui/use-loaded';
import { FilesPreview } from './FilesPreview';
import { RenameFields } from './RenameFields';

const ACTIONS: Record<FileAction['do'], { label: string; verb: string }> = {
  rename: { label: 'Rename it', verb: 'Rename' },
  move: { label: 'Move it to a folder', verb: 'Move' },
  copy: { label: 'Copy it to a folder', verb: 'Copy' },
  own: { label: 'Steps of my own', verb: 'Go through' },
};
const UNCHANGED: Renaming = { before: '', after: '', find: '', replacement: '', dated: false };

function FolderField({
  label,
  folder,
  onChange,
}: {
  label: string;
  folder: string;
  onChange: (folder: string) => void;
}): ReactNode {
  const choose = async (): Promise<void> => onChange((await api.chooseFolder()) ?? folder);
  return (
    <div className="labelled wide">
      <span className="muted">{label}</span>
      <div className="assistant-line">
        <input
          className="field spacer"
          aria-label={label}
          title={folder}
          placeholder="None chosen yet"
          readOnly
          value={folder}
        />
        <Button icon={FolderOpen} aria-label={`Choose: ${label}`} onClick={() => attempt(choose)}>
          Choose
        </Button>
      </div>
    </div>
  );
}

function patternOf(ending: string, words: string): string | undefined {
  if (ending === '' && words === '') return undefined;
  return `*${words && `${escapePattern(words)}*`}${escapePattern(ending)}`;
}

interface FolderChoreProps {
  initial: string;
  onCreate: (name: string, macro: Macro) => Promise<unknown>;
  onClose: () => void;
}

export function FolderChoreDialog({ initial, onCreate, onClose }: FolderChoreProps): ReactNode {
  const [folder, setFolder] = useState(initial);
  const [ending, setEnding] = useState('');
  const [words, setWords] = useState('');
  const [kind, setKind] = useState<FileAction['do']>('rename');
  const [renaming, setRenaming] = useState(UNCHANGED);
  const [to, setTo] = useState('');
  const listing = useLoaded(folder, () => api.listFolder(folder));

  const documents = listing?.value?.documents ?? [];
  const endings = new Set([
    ending,
    ...documents.map((name) => name.slice(withoutExtension(name).length).toLowerCase()),
  ]);
  const pattern = patternOf(ending, words);
  const action: FileAction =
    kind === 'rename' ? { do: kind, ...renaming } : kind === 'own' ? { do: kind } : { do: kind, to };
  const name = `${ACTIONS[kind].verb} the files in ${(nameOf(folder) || folder).slice(0, 100)}`;

  return (
    <FormDialog
      title="New folder chore"
      className="assistant folder-chore"
      confirm="Create"
      onSubmit={() => onCreate(name, newMacro([folderChore(folder, pattern, action)]))}
      onClose={onClose}
    >
      <div className="assistant-body">
        <div className="folder-chore-fields">
          <FolderField label="Folder" folder={folder} onChange={setFolder} />
          <label className="labelled">
            <span className="muted">Which files</span>
            <select className="field" value={ending} onChange={({ target }) => setEnding(target.value)}>
              <option value="">All files</option>
              {[...endings]
                .filter(Boolean)
                .sort()
                .map((each) => (
                  <option key={each} value={each}>
                    {each.slice(1).toUpperCase()} files
                  </option>
                ))}
            </select>
          </label>
          <label className="labelled">
            <span className="muted">Only if the name has</span>
            <input
              className="field"
              placeholder="Any name"
              maxLength={200}
              value={words}
              onChange={({ target }) => setWords(target.value)}
            />
          </label>
          <label className="labelled wide">
            <span className="muted">What to do with each</span>
            <select className="field" value={kind} onChange={({ target }) => setKind(target.value as FileAction['do'])}>
              {Object.entries(ACTIONS).map(([value, { label }]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          </label>
          {action.do === 'rename' && <RenameFields renaming={renaming} onChange={setRenaming} />}
          {'to' in action && <FolderField label="To the folder" folder={to} onChange={setTo} />}
          {action.do === 'own' && (
            <p className="muted prose wide">
              You get an empty loop to add or record steps in. They can use the variables “file”, which is the whole
              path, and “name”.
            </p>
          )}
        </div>
        {listing?.error !== undefined && <Banner tone="warning" className="inset" text={listing.error} />}
        {listing?.value && (
          <FilesPreview
            {...listing.value}
            files={documents.filter(compilePattern(pattern ?? '*'))}
            renaming={action.do === 'rename' ? renaming : undefined}
          />
        )}
      </div>
    </FormDialog>
  );
}
