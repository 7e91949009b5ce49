import type { ReactNode } from 'react';
import { messageOf } from '../../../../core/base/errors';
import { plural } from '../../../../core/base/text/format';
import { firstClash, renamed, type Renaming } from '../../../../core/macro/folder-chore';
import { Banner } from '../../../ui/Banner';

const SHOWN_FILES = 100;
/** The names are computed again at each key press. The run itself checks every file. */
const CHECKED_FILES = 1000;

interface FilesPreviewProps {
  files: string[];
  /** The names of all that is in the folder. */
  names: string[];
  /** The same for the folder that the files go to, if that is another. */
  namesThere?: string[];
  isComplete: boolean;
  renaming?: Renaming;
}

function previewOf({ files, names, namesThere, renaming }: FilesPreviewProps): {
  newNames?: string[];
  problem?: string;
} {
  if (!renaming) return {};
  try {
    const clash = firstClash(files.slice(0, CHECKED_FILES), namesThere ?? names, renaming, !namesThere);
    return {
      newNames: files.slice(0, SHOWN_FILES).map((file) => renamed(file, renaming)),
      problem: clash && `The run would stop at “${clash}”, because the name “${renamed(clash, renaming)}” is taken.`,
    };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** The files that the chore would take now, and the names that it would give them. */
export function FilesPreview(props: FilesPreviewProps): ReactNode {
  const { files, isComplete } = props;
  const { newNames, problem } = previewOf(props);
  return (
    <section className="assistant-section" aria-label="Preview">
      {problem && <Banner tone="warning" className="inset" text={problem} />}
      {files.length > 0 && (
        <div className="table-preview folder-files" role="group" aria-label="Preview of the files" tabIndex={0}>
          <table aria-label="Files">
            <thead>
              <tr>
                <th>File</th>
                {newNames && <th>New name</th>}
              </tr>
            </thead>
            <tbody>
              {files.slice(0, SHOWN_FILES).map((file, i) => (
                <tr key={file}>
                  <td title={file}>{file}</td>
                  {newNames && (
                    <td title={newNames[i]}>
                      {newNames[i] === file ? (
                        <span className="muted">{props.namesThere ? 'The same' : 'Stays as it is'}</span>
                      ) : (
                        newNames[i]
                      )}
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <p className="caption">
        The folder has {!isComplete && 'at least '}
        {plural(files.length, 'such file')} now. Nothing changes until you press Play, and no file is ever overwritten.
      </p>
    </section>
  );
}
