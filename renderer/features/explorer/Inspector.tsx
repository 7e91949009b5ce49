import './properties.css';
import './inspector.css';
import { Check, Copy, ListTree, MousePointerSquareDashed, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { FieldList } from './FieldList';
import { TargetCard } from '../../components/TargetCard';
import { api } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button, IconButton } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { AddStep } from './AddStep';
import { NodeLabel } from './NodeLabel';
import { propertiesOf } from './properties';
import { deselect } from './selection';
import { keyOf, useExplorer, type Selection } from './state';
import { reveal } from './tree';
import { TryActions } from './TryActions';

export function Inspector(): ReactNode {
  // The two lists at the top of the tree have no properties.
  const selection = useExplorer(({ selection }) => (keyOf(selection?.path)?.includes(':') ? selection : null));
  return (
    <aside
      className="details inspector"
      aria-label="Properties"
      aria-busy={selection?.status === 'reading'}
      tabIndex={0}
    >
      {selection ? (
        <Selected key={keyOf(selection.path)} selection={selection} />
      ) : (
        <Empty icon={MousePointerSquareDashed} title="Nothing is selected">
          <p>Choose a button, field or table, to add a step that clicks, fills or reads it.</p>
        </Empty>
      )}
    </aside>
  );
}

function Selected({ selection }: { selection: Selection }): ReactNode {
  const inTree = useExplorer(({ pane }) => pane === 'Tree');
  const everything = useExplorer((state) => state.everything);
  const { path, element, target, contents, status } = selection;
  const node = path.at(-1)!;
  const problem = selection.error ?? selection.problem ?? node.problem?.text;
  return (
    <>
      <header>
        <h3 className="spacer">
          <NodeLabel node={{ ...node, detail: '', problem: undefined }} />
        </h3>
        {!inTree && path.length > 1 && (
          <IconButton icon={ListTree} label="Show in the tree" onClick={() => reveal(path)} />
        )}
        <IconButton icon={X} label="Clear the selection" onClick={deselect} />
      </header>
      {status === 'past' && <Banner tone="info" text="It is no longer visible. This is how it was." />}
      {problem && <Banner tone="warning" text={problem} />}
      {target && !everything && (
        <section>
          <TargetCard target={target} />
        </section>
      )}
      {everything && typeof target?.element === 'string' && (
        <SelectorLine key={target.element} selector={target.element} />
      )}
      {contents && (
        <section>
          <Button icon={ListTree} onClick={() => reveal(contents)}>
            Show its elements
          </Button>
        </section>
      )}
      {target && status !== 'reading' && <AddStep path={path} target={target} element={element} />}
      {element && element.role !== 'application' && status === 'live' && (
        <TryActions nodeKey={node.key} element={element} />
      )}
      {everything && propertiesOf(selection).map((group) => <FieldList key={group.heading} {...group} />)}
    </>
  );
}

function SelectorLine({ selector }: { selector: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  return (
    <section className="selector">
      <p className="prose code spacer">{selector}</p>
      <IconButton
        icon={copied ? Check : Copy}
        label="Copy selector"
        onClick={() => {
          void api.copyText(selector).then(() => setCopied(true));
        }}
        onBlur={() => setCopied(false)}
      />
    </section>
  );
}
