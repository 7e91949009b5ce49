import './questions.css';
import { useState, type ReactNode } from 'react';
import { printable, quote } from '../../../core/base/text/format';
import type { Question } from '../../../electron/ipc/preload-api';
import { api, useApp } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { PasswordsDialog } from './PasswordsDialog';

const decline = (): void => {
  void api.answer(null);
};
const accept = (): void => {
  void api.answer([]);
};

/** Shows the main process's open question, if there is one. */
export function QuestionDialog(): ReactNode {
  const question = useApp((state) => state.question);
  switch (question?.kind) {
    case undefined:
      return null;
    case 'trust':
      return <TrustDialog {...question} />;
    case 'passwords':
      return <PasswordsDialog {...question} />;
    case 'variables':
      return <VariablesDialog {...question} />;
    case 'ask':
      return <AskDialog key={question.prompt} {...question} />;
    case 'unsaved':
      return <UnsavedDialog />;
    case 'close':
      return <CloseDialog />;
  }
}

function Choice({ confirm, children }: { confirm: string; children?: ReactNode }): ReactNode {
  return (
    <>
      <Button onClick={decline}>Cancel</Button>
      {children}
      <Button type="submit" className="primary">
        {confirm}
      </Button>
    </>
  );
}

/** Escapes invisible and direction-changing characters, so that they cannot disguise the command. */
function escapeInvisible(command: string): string {
  return command
    .split('\n')
    .map(printable)
    .join('\n')
    .replace(/\p{Cf}/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}

function TrustDialog({ name, commands, incomplete }: Extract<Question, { kind: 'trust' }>): ReactNode {
  const buttons = <Choice confirm="Trust this macro" />;
  return (
    <Dialog title="This macro runs programs or code" onCancel={decline} onSubmit={accept} buttons={buttons}>
      <p className="prose">{name} comes from outside your library. Playing it runs:</p>
      <ul className="commands code" aria-label="Commands" tabIndex={0}>
        {commands.map((command, index) => (
          <li key={index} className="prose">
            {escapeInvisible(command)}
          </li>
        ))}
      </ul>
      {incomplete && (
        <p className="prose">
          It may also run code or use values that are not listed here, because it chooses them as it plays. Pianola will
          ask again before each run.
        </p>
      )}
      <p className="muted">A macro can also type and click as you can. Trust it only if you know where it came from.</p>
    </Dialog>
  );
}

function VariablesDialog({ name, variables, secrets }: Extract<Question, { kind: 'variables' }>): ReactNode {
  const all = [...variables, ...secrets];
  const [values, setValues] = useState<Record<number, string>>({});
  const submit = (): void => {
    void api.answer(all.map((_, index) => values[index] ?? ''));
  };
  return (
    <Dialog
      title={`Values for ${quote(name)}`}
      onCancel={decline}
      onSubmit={submit}
      buttons={<Choice confirm="Play" />}
    >
      {all.map((variable, index) => (
        <label key={variable} className="labelled">
          <span className="clipped muted">{variable}</span>
          <input
            className="field"
            type={index < variables.length ? 'text' : 'password'}
            autoComplete="off"
            value={values[index] ?? ''}
            onChange={(event) => setValues({ ...values, [index]: event.target.value })}
          />
        </label>
      ))}
      {secrets.length > 0 && <p className="caption">Secrets are used for this run, and are not stored.</p>}
    </Dialog>
  );
}

function AskDialog({ prompt, default: suggested = '', secret }: Extract<Question, { kind: 'ask' }>): ReactNode {
  const [answer, setAnswer] = useState(suggested);
  return (
    <Dialog
      title="The macro asks"
      onCancel={decline}
      onSubmit={() => {
        void api.answer([answer]);
      }}
      buttons={<Choice confirm="Go on" />}
    >
      <label className="labelled">
        <span className="prose">{prompt}</span>
        <input
          className="field"
          type={secret ? 'password' : 'text'}
          autoComplete="off"
          value={answer}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setAnswer(target.value)}
        />
      </label>
    </Dialog>
  );
}

function UnsavedDialog(): ReactNode {
  return (
    <Dialog
      title="Quit without saving?"
      onCancel={decline}
      onSubmit={accept}
      buttons={<Choice confirm="Quit and lose them" />}
    >
      <p>Some changes could not be saved. Cancel to see why, and to save a copy.</p>
    </Dialog>
  );
}

function CloseDialog(): ReactNode {
  const buttons = (
    <Choice confirm="Keep running">
      <Button
        onClick={() => {
          void api.quit();
        }}
      >
        Quit
      </Button>
    </Choice>
  );
  return (
    <Dialog title="Keep Pianola running?" onCancel={decline} onSubmit={accept} buttons={buttons}>
      <p>
        This desktop has no tray for Pianola's icon. If it keeps running, the hotkeys go on working, and starting
        Pianola again brings this window back.
      </p>
    </Dialog>
  );
}
