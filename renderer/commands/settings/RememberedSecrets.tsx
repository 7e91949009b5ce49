import { useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../../../core/base/errors';
import { printable } from '../../../core/base/text/format';
import { api } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Details } from '../../ui/Details';
import { useLoaded } from '../../ui/use-loaded';

/** Lists the names of the secrets in the keyring, and forgets them. */
export function RememberedSecrets(): ReactNode {
  const section = useRef<HTMLElement>(null);
  const [changes, setChanges] = useState(0);
  const [error, setError] = useState<string>();
  const loaded = useLoaded(String(changes), () => api.listSecrets({ unlock: false }));
  const listed = loaded?.value;

  function change(work: Promise<unknown>): void {
    setError(undefined);
    // The button that has the focus is about to go.
    section.current?.focus();
    void work.catch((failure: unknown) => setError(messageOf(failure))).then(() => setChanges((count) => count + 1));
  }

  return (
    <section ref={section} className="remembered" aria-label="Remembered secrets" tabIndex={-1}>
      <div>Remembered secrets</div>
      {listed && 'problem' in listed && !listed.locked && (
        <div className="explained">
          <p className="caption spacer">
            Passwords cannot be remembered, because this computer has no working password store.
          </p>
          <Details of="Remembered secrets">
            <p className="caption prose">{listed.problem}</p>
          </Details>
        </div>
      )}
      {listed && 'problem' in listed && listed.locked && (
        <div className="remembered-secret">
          <p className="caption prose spacer">{listed.problem}</p>
          <Button onClick={() => change(api.listSecrets({ unlock: true }))}>Unlock</Button>
        </div>
      )}
      {listed && 'names' in listed && listed.names.length === 0 && (
        <p className="caption">There are none. When a macro asks for a password, you can tick Remember.</p>
      )}
      {listed && 'names' in listed && listed.names.length > 0 && (
        <ul>
          {listed.names.map((name) => (
            <li key={name} className="remembered-secret">
              <span className="clipped spacer">{printable(name)}</span>
              <Button aria-label={`Forget: ${name}`} onClick={() => change(api.forgetSecret(name))}>
                Forget
              </Button>
            </li>
          ))}
        </ul>
      )}
      {(error ?? loaded?.error) && <Banner tone="error" className="inset" text={(error ?? loaded?.error)!} />}
    </section>
  );
}
