import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalised } from '../../../core/macro/words/phrases';
import { nameOf } from '../../../core/model/files/names';
import { MAX_LISTED_FILES, type ChangedFiles } from '../../../core/play/trace/changed-files';
import { describeFileCounts } from '../../../core/runs/words';
import { Empty } from '../../ui/Empty';

function Path({ path }: { path: string }): ReactNode {
  const name = nameOf(path);
  return (
    <>
      {name}
      <div className="caption">{path.slice(0, -name.length)}</div>
    </>
  );
}

/** What the file steps of a run have done. */
export function RunFiles({ files: { counts, listed, foundNone } }: { files: ChangedFiles }): ReactNode {
  if (listed.length === 0) {
    return (
      <Empty icon={FolderOpen} title={foundNone ? 'There were no files' : describeFileCounts(counts)}>
        <p>
          {foundNone
            ? 'The folder had no file of the kind that the macro takes.'
            : 'No step moved, copied, wrote or deleted a file.'}
        </p>
      </Empty>
    );
  }
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  return (
    <>
      <div className="toolbar results-bar" role="status" aria-label="Files">
        {describeFileCounts(counts)}
        {total > listed.length && `. The first ${MAX_LISTED_FILES} are listed.`}
      </div>
      <div className="run-files" role="group" aria-label="List of the files" tabIndex={0}>
        <table aria-label="Changed files">
          <thead>
            <tr>
              <th>Change</th>
              <th>File</th>
              <th>To</th>
            </tr>
          </thead>
          <tbody>
            {listed.map(({ change, file, to }, index) => (
              <tr key={index}>
                <td>{capitalised(change)}</td>
                <td>
                  <Path path={file} />
                </td>
                <td>{change === 'deleted' ? 'The trash' : to && <Path path={to} />}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
