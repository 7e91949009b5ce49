import '../../../components/sheet/sheet.css';
import { useState, type ReactNode } from 'react';
import { folderChore, type FileAction, type Renaming } from '../../../../core/macro/folder-chore';
import { newMacro, type Macro } from '../../../../core/macro/schema';
import { nameOf, withoutExtension } from '../../../../core/model/files/names';
import { compilePattern, escapePattern } from '../../../../core/model/files/pattern';
import { api } from '../../../state/app-state';
import { Banner } from '../../../ui/Banner';
import { FormDialog } from '../../../ui/FormDialog';
import { useLoaded } from '../../../ui/use-loaded';
import { FilesPreview } from './FilesPreview';
import { FolderField } from './FolderField';
import { RenameFields } from './RenameFields';

const ACTIONS: Record<FileAction['do'], { label: string; verb: string }> = {
  rename: { label: 'Rename it', verb: 'Rename' },
  move: { label: 'Move it to a folder', verb: 'Move' },
  copy: { label: 'Copy it to a folder', verb: 'Copy' },
  own: { label: 'Steps of my own', verb: 'Go through' },
};
const UNCHANGED: Renaming = { before: '', after: '', find: '', replacement: '', dated: false };

const useListing = (folder: string) => useLoaded(folder, async () => (folder ? api.listFolder(folder) : undefined));

function patternOf(ending: string, words: string): string | undefined {
  if (ending === '' && words === '') return undefined;
  return `*${words && `${escapePattern(words)}*`}${escapePattern(ending)}`;
}

interface FolderChoreProps {
  onCreate: (name: string, macro: Macro) => Promise<unknown>;
  onClose: () => void;
}

export function FolderChoreDialog({ onCreate, onClose }: FolderChoreProps): ReactNode {
  const [folder, setFolder] = useState('');
  const [ending, setEnding] = useState('');
  const [words, setWords] = useState('');
  const [kind, setKind] = useState<FileAction['do']>('rename');
  const [renaming, setRenaming] = useState(UNCHANGED);
  const [to, setTo] = useState('');
  const listing = useListing(folder);
  const destination = useListing(to);

  const documents = listing?.value?.documents ?? [];
  const endings = new Set([
    ending,
    ...documents.map((name) => name.slice(withoutExtension(name).length).toLowerCase()),
  ]);
  const pattern = patternOf(ending, words);
  const action: FileAction =
    kind === 'rename' ? { do: kind, ...renaming } : kind === 'own' ? { do: kind } : { do: kind, to, renaming };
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
          <FolderField label="Folder" purpose="source" folder={folder} onChange={setFolder} />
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
          {'to' in action && <FolderField label="To the folder" purpose="destination" folder={to} onChange={setTo} />}
          {action.do !== 'own' && <RenameFields renaming={renaming} onChange={setRenaming} />}
          {action.do === 'own' && (
            <p className="muted prose wide">
              You get an empty loop to add or record steps in. They can use the variables “file”, which is the whole
              path, and “name”.
            </p>
          )}
        </div>
        {folder === '' && <p className="muted">Choose the folder that holds the files, and they are listed here.</p>}
        {listing?.error !== undefined && <Banner tone="warning" className="inset" text={listing.error} />}
        {listing?.value && (
          <FilesPreview
            {...listing.value}
            files={documents.filter(compilePattern(pattern ?? '*'))}
            renaming={action.do === 'own' ? undefined : renaming}
            namesThere={'to' in action ? (destination?.value?.names ?? []) : undefined}
          />
        )}
      </div>
    </FormDialog>
  );
}
