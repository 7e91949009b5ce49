import { useEffect, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../../../core/base/errors';
import { api } from '../../state/app-state';
import { Banner } from '../../ui/Banner';
import { useLoaded } from '../../ui/use-loaded';

export interface Remembering {
  /** The names of the secrets that the user has ticked. */
  names: string[];
  toggle: (name: string) => void;
  /** Why nothing can be remembered. */
  unavailable?: string;
  /** Why the last attempt failed. */
  error?: string;
  /** Stores the ticked secrets among `values`, and then answers the question. If storing fails, it stays open. */
  answer: (values: [name: string, value: string][]) => Promise<void>;
}

/** The state of a dialog's offers to remember its secrets. A dialog without secrets leaves the keyring alone. */
export function useRemembering(hasSecrets: boolean): Remembering {
  const [names, setNames] = useState<string[]>([]);
  const [error, setError] = useState<string>();
  // Storing may take long, and an answer that came late or twice would go to the next question.
  const isOpen = useRef(true);
  const isSending = useRef(false);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  const keyring = useLoaded('keyring', async () =>
    hasSecrets ? api.listSecrets({ unlock: false }) : undefined,
  )?.value;
  const unavailable = keyring && 'problem' in keyring && !keyring.locked ? keyring.problem : undefined;
  return {
    names,
    unavailable,
    error,
    toggle: (name) => setNames(names.includes(name) ? names.filter((each) => each !== name) : [...names, name]),
    async answer(values) {
      if (isSending.current) return;
      isSending.current = true;
      setError(undefined);
      try {
        for (const [name, value] of values)
          if (names.includes(name) && unavailable === undefined) await api.rememberSecret({ name, value });
        if (isOpen.current) await api.answer(values.map(([, value]) => value));
      } catch (failure) {
        setError(messageOf(failure));
      } finally {
        isSending.current = false;
      }
    },
  };
}

export function RememberBox({ name, remembering }: { name: string; remembering: Remembering }): ReactNode {
  if (remembering.unavailable !== undefined) return null;
  return (
    <label className="check">
      <input type="checkbox" checked={remembering.names.includes(name)} onChange={() => remembering.toggle(name)} />
      <span className="clipped">Remember “{name}”</span>
    </label>
  );
}

/** Says what will become of the dialog's secrets. */
export function RememberNote({ remembering: { names, unavailable, error } }: { remembering: Remembering }): ReactNode {
  return (
    <>
      <p className="caption prose">
        {names.length > 0 && unavailable === undefined
          ? "A remembered secret is kept in the system's keyring. Every macro that uses a secret of that name gets it."
          : 'Secrets are used for this run, and are not stored.'}
        {unavailable !== undefined && ' This computer has no working password store that could remember them.'}
      </p>
      {error && <Banner tone="error" className="inset" text={error} />}
    </>
  );
}
