import type { ReactNode } from 'react';
import type { Renaming } from '../../../../core/macro/folder-chore';

const TEXTS = [
  ['before', 'Put before the name'],
  ['after', 'Put after the name'],
  ['find', 'Replace this text'],
  ['replacement', 'With this text'],
] as const;

export function RenameFields({
  renaming,
  onChange,
}: {
  renaming: Renaming;
  onChange: (renaming: Renaming) => void;
}): ReactNode {
  return (
    <>
      {TEXTS.map(([field, label]) => (
        <label key={field} className="labelled">
          <span className="muted">{label}</span>
          <input
            className="field"
            maxLength={200}
            value={renaming[field]}
            onChange={({ target }) => onChange({ ...renaming, [field]: target.value })}
          />
        </label>
      ))}
      <label className="check wide">
        <input
          type="checkbox"
          checked={renaming.dated}
          onChange={({ target }) => onChange({ ...renaming, dated: target.checked })}
        />
        Begin with the date of the run
      </label>
    </>
  );
}
