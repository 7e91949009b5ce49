import type { ReactNode } from 'react';
import { useRefusedInput } from '../state/refused-input';
import type { FileStatus } from '../state/saved-file';

const WORDS = {
  reading: '',
  unreadable: '',
  saved: 'Saved',
  changed: 'Saving…',
  conflict: 'Not saved',
  unwritable: 'Not saved',
};

export function SaveState({ status }: { status: FileStatus }): ReactNode {
  const isRefused = useRefusedInput(({ count }) => count > 0);
  return <span className="caption save-state">{WORDS[isRefused ? 'unwritable' : status.kind]}</span>;
}
