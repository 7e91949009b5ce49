import './questions.css';
import { Fragment, useState, type ReactNode } from 'react';
import { quote } from '../../../core/base/text/format';
import type { Question } from '../../../electron/ipc/preload-api';
import { api, useApp } from '../../state/app-state';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { FormQuestionDialog } from './FormQuestionDialog';
import { Commands } from './Commands';
import { PackageDialog } from './PackageDialog';
import { PasswordsDialog } from './PasswordsDialog';
import { RememberBox, RememberNote, useRemembering } from './Remember';
import { UnfinishedDialog } from './UnfinishedDialog';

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
    case 'package':
      return <PackageDialog key={JSON.stringify(question)} {...question} />;
    case 'passwords':
      return <PasswordsDialog {...question} />;
    case 'variables':
      return <VariablesDialog {...question} />;
    case 'ask':
      return <AskDialog key={question.prompt} {...question} />;
    case 'form':
      return <FormQuestionDialog key={JSON.stringify(question)} {...question} />;
    case 'keyring':
      return <KeyringDialog {...question} />;
    case 'unfinished':
      return <UnfinishedDialog {...question} />;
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

function TrustDialog({ name, commands, incomplete }: Extract<Question, { kind: 'trust' }>): ReactNode {
  const buttons = <Choice confirm="Trust this macro" />;
  return (
    <Dialog title="Do you trust this macro?" onCancel={decline} onSubmit={accept} buttons={buttons}>
      <p className="prose">{name} comes from outside your library. This is what it runs and uses:</p>
      <Commands commands={commands} />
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
  const remembering = useRemembering(secrets.length > 0);
  return (
    <Dialog
      title={`Values for ${quote(name)}`}
      onCancel={decline}
      onSubmit={() => {
        void remembering.answer(all.map((variable, index) => [variable, values[index] ?? '']));
      }}
      buttons={<Choice confirm="Play" />}
    >
      {all.map((variable, index) => (
        <Fragment key={variable}>
          <label className="labelled">
            <span className="clipped muted">{variable}</span>
            <input
              className="field"
              type={index < variables.length ? 'text' : 'password'}
              autoComplete="off"
              value={values[index] ?? ''}
              onChange={(event) => setValues({ ...values, [index]: event.target.value })}
            />
          </label>
          {index >= variables.length && <RememberBox name={variable} remembering={remembering} />}
        </Fragment>
      ))}
      {secrets.length > 0 && <RememberNote remembering={remembering} />}
    </Dialog>
  );
}

function AskDialog({
  prompt,
  default: suggested = '',
  secret,
  variable = '',
}: Extract<Question, { kind: 'ask' }>): ReactNode {
  const [answer, setAnswer] = useState(suggested);
  const remembering = useRemembering(secret);
  return (
    <Dialog
      title="The macro asks"
      onCancel={decline}
      onSubmit={() => {
        void remembering.answer([[variable, answer]]);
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
      {secret && <RememberBox name={variable} remembering={remembering} />}
      {secret && <RememberNote remembering={remembering} />}
    </Dialog>
  );
}

function KeyringDialog({ name }: Extract<Question, { kind: 'keyring' }>): ReactNode {
  return (
    <Dialog
      title="The keyring is locked"
      onCancel={decline}
      onSubmit={decline}
      buttons={<Button onClick={decline}>Cancel</Button>}
    >
      <p className="prose">
        {quote(name)} uses a remembered secret. Enter the keyring's password in the window that the system has opened.
      </p>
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
