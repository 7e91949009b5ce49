import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../../../core/base/errors';
import { parseMacro } from '../../../core/macro/parse';
import type { Macro } from '../../../core/macro/schema';
import { serialiseMacro } from '../../../core/macro/serialise';
import { useDocument, useDocumentState } from '../../state/documents';
import { useRunningStep } from '../../state/marks';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';

const CodeEditor = lazy(() => import('../../components/code/CodeEditor'));

/** Text up to this length is parsed on every keystroke. Longer text is parsed after a pause in typing. */
const MAX_IMMEDIATE_PARSE_LENGTH = 200_000;
const PAUSE_MS = 600;

/** Edits the macro as JSON. The text is applied to the macro only when it is valid. */
export function JsonPane(): ReactNode {
  const document = useDocument();
  const macro = useDocumentState((state) => state.macro);
  const draft = useDocumentState((state) => state.draft);
  const locked = useRunningStep() !== undefined;
  const [shown, setShown] = useState<{ of?: Macro; text: string }>({ text: '' });
  if (shown.of !== macro) setShown({ of: macro, text: draft?.text ?? serialiseMacro(macro) });
  const waiting = useRef<{ timer: number; read: () => void }>(undefined);
  useEffect(() => () => waiting.current?.read(), []);

  function onChange(text: string): void {
    const read = (): void => {
      clearTimeout(waiting.current?.timer);
      waiting.current = undefined;
      try {
        document.replace(parseMacro(text), 'json');
      } catch (error) {
        document.store.setState({ draft: { text, problem: messageOf(error) } });
      }
      setShown({ of: document.state.macro, text });
    };
    if (text.length <= MAX_IMMEDIATE_PARSE_LENGTH) return read();
    clearTimeout(waiting.current?.timer);
    waiting.current = { timer: window.setTimeout(read, PAUSE_MS), read };
  }

  function discard(): void {
    document.store.setState({ draft: undefined });
    setShown({ text: '' });
  }

  return (
    <>
      <Suspense fallback={<div className="spacer" />}>
        <CodeEditor label="Macro as JSON" kind="macro" text={shown.text} readOnly={locked} onChange={onChange} />
      </Suspense>
      {draft && (
        <Banner tone="error" text={`The macro keeps its last valid form until this is corrected: ${draft.problem}`}>
          <Button onClick={discard}>Discard this text</Button>
        </Banner>
      )}
    </>
  );
}
