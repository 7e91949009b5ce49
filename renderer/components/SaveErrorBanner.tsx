import type { ReactNode } from 'react';
import { quote } from '../../core/base/text/format';
import { attempt } from '../ui/attempt';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import type { FileStatus, SavedFile } from '../state/saved-file';

interface SaveErrorBannerProps {
  name: string;
  file: SavedFile;
  status: FileStatus;
  /** Saves the window's version as a new file. */
  saveCopy: () => Promise<unknown>;
}

/** Asks what to do with changes that could not be saved. */
export function SaveErrorBanner({ name, file, status, saveCopy }: SaveErrorBannerProps): ReactNode {
  const keepBoth = (): void => attempt(() => saveCopy().then(() => file.revert()));
  if (status.kind === 'conflict') {
    return (
      <Banner tone="warning" text={`${quote(name)} has changed both here and on disk.`}>
        <Button
          onClick={() => {
            void file.save({ force: true });
          }}
        >
          Keep mine
        </Button>
        <Button
          onClick={() => {
            void file.revert();
          }}
        >
          Take the file
        </Button>
        <Button onClick={keepBoth}>Keep both</Button>
      </Banner>
    );
  }
  if (status.kind !== 'unwritable') return null;
  return (
    <Banner tone="error" text={`Your changes to ${quote(name)} are not saved. ${status.message}`}>
      <Button
        onClick={() => {
          void file.save();
        }}
      >
        Try again
      </Button>
      <Button onClick={keepBoth}>Save a copy</Button>
      <Button
        onClick={() => {
          void file.revert();
        }}
      >
        Discard them
      </Button>
    </Banner>
  );
}
