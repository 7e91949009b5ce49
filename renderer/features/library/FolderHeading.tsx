import { ChevronDown, ChevronRight, Folder, FolderOpen } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { plural } from '../../../core/base/text/format';
import type { FolderRow } from './rows';

export function FolderHeading({ row, ...rest }: { row: FolderRow } & ComponentProps<'div'>): ReactNode {
  const { name, folded, ids } = row;
  return (
    <div
      {...rest}
      className="library-folder"
      role="treeitem"
      aria-level={1}
      aria-label={name}
      aria-description={`Folder with ${plural(ids.length, 'macro')}`}
      aria-expanded={!folded}
      data-folder={name}
    >
      {folded ? <ChevronRight aria-hidden /> : <ChevronDown aria-hidden />}
      {folded ? <Folder aria-hidden /> : <FolderOpen aria-hidden />}
      <span className="name spacer">{name}</span>
      <span className="caption">{ids.length}</span>
    </div>
  );
}
