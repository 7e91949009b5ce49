import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../../state/app-state';
import { attempt } from '../../../ui/attempt';
import { Button } from '../../../ui/Button';

interface FolderFieldProps {
  label: string;
  purpose: 'source' | 'destination';
  folder: string;
  onChange: (folder: string) => void;
}

export function FolderField({ label, purpose, folder, onChange }: FolderFieldProps): ReactNode {
  const choose = async (): Promise<void> => onChange((await api.chooseFolder({ purpose, current: folder })) ?? folder);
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
