import { useState, type ReactNode } from 'react';
import type { Role } from '../../../core/model/elements/roles';
import { actionInWords } from '../../../core/model/elements/words';
import { messageOf } from '../../../core/base/errors';
import type { ElementAction, Inspection, NodeKey } from '../../../electron/ipc/preload-api';
import { api, useApp } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Prompt } from '../../ui/Prompt';
import { refreshSelection } from './selection';
import { useExplorer } from './state';

const SETTABLE: Role[] = ['textbox', 'password', 'combobox', 'spinbutton', 'slider', 'scrollbar'];
/** These repeat another button, or are offered by every element of a web page. */
const NEEDLESS_ACTION =
  /^(Click|Press|Select|Do its usual action|Give it the keyboard|Open its right-click menu)$|^(Scroll|Click what)/;

interface TryActionsProps {
  nodeKey: NodeKey;
  element: NonNullable<Inspection['element']>;
}

export function TryActions({ nodeKey, element: { role, states, value, actions = [] } }: TryActionsProps): ReactNode {
  const busy = useApp(({ activity }) => activity.kind !== 'idle');
  const everything = useExplorer((state) => state.everything);
  const ownActions = new Map(
    actions
      .map((name) => [actionInWords(name), name] as const)
      .filter(([words]) => words && (everything || !NEEDLESS_ACTION.test(words))),
  );
  const [asking, setAsking] = useState(false);
  const [error, setError] = useState<string>();
  const run = (attempt: ElementAction): Promise<void> =>
    api.attempt({ key: nodeKey, attempt }).finally(refreshSelection);
  const button = (label: string, attempt: ElementAction, name = `Try: ${label}`): ReactNode => (
    <Button
      key={name}
      aria-label={name}
      title={name}
      disabled={busy}
      onClick={() => {
        setError(undefined);
        run(attempt).catch((error: unknown) => setError(messageOf(error)));
      }}
    >
      <span className="clipped">{label}</span>
    </Button>
  );

  return (
    <section className="actions">
      <h4 className="caption">Try it now</h4>
      <div className="buttons">
        {button('Click', { kind: 'click' })}
        {states.includes('focusable') && button('Focus', { kind: 'focus' })}
        {states.includes('selectable') && button('Select', { kind: 'select' })}
        {(SETTABLE.includes(role) || states.includes('editable')) && (
          <Button aria-label="Try: Set value" disabled={busy} onClick={() => setAsking(true)}>
            Set value…
          </Button>
        )}
        {[...ownActions].map(([words, name]) => button(words, { kind: 'action', name }, `Try its action: ${words}`))}
      </div>
      {error && <Banner tone="error" className="inset" text={error} />}
      {asking && (
        <Prompt
          title="Set value"
          label="Value"
          initial={value}
          masked={role === 'password'}
          confirm="Set"
          onSubmit={(value) => run({ kind: 'setValue', value })}
          onClose={() => setAsking(false)}
        />
      )}
    </section>
  );
}
