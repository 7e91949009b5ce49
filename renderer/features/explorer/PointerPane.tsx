import { Crosshair } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { useApp } from '../../state/app-state';
import { Empty } from '../../ui/Empty';
import { Keys } from '../../ui/Keys';
import { NodeLabel } from './NodeLabel';
import { useExplorer } from './state';
import { reveal } from './tree';

export function PointerPane(): ReactNode {
  const pointing = useExplorer((state) => state.pointing);
  const pick = useApp((state) => state.hotkeys.pick);
  const hint = (
    <>
      Press <Keys chord={pick} /> to pick it, even inside an open menu.
    </>
  );
  if (!pointing?.path.length) {
    return (
      <Empty icon={Crosshair} title="Point at any program">
        <p>An outline follows the pointer, and names what is under it.</p>
        <p>{hint}</p>
      </Empty>
    );
  }
  const { point, path } = pointing;
  return (
    <>
      <div className="explorer-bar muted">
        <span className="spacer clipped hint">{hint}</span>
        <span className="coordinates">
          {point.x}, {point.y}
        </span>
      </div>
      <ol className="ancestor-path" aria-label="Under the pointer">
        {path.slice(1).map((node, level) => (
          <li key={node.key}>
            <button
              type="button"
              className="row"
              title="Show in the tree"
              style={{ '--level': level } as CSSProperties}
              onClick={() => reveal(path.slice(0, level + 2))}
            >
              <NodeLabel node={node} />
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
