import { useEffect, useId, useState, type ReactNode } from 'react';
import { checkAnswer, type AskedField, type FormQuestion } from '../../../core/model/form';
import { api } from '../../state/app-state';
import { attempt, useOwnNotice } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Dialog } from '../../ui/Dialog';
import { askedBy, Choice, decline } from './Choice';
import { FormControl } from './FormControl';
import { RememberBox, RememberNote, useRemembering } from './Remember';

/** A control that cannot show a wrong default starts empty, so that what is sent is what the user sees. */
function initialValue(field: AskedField): string {
  const suggested = field.default ?? '';
  if (field.type === 'yesNo') return String(suggested === 'true');
  return field.type === 'choice' || field.type === 'date' ? (checkAnswer(field, suggested).value ?? '') : suggested;
}

/** The dialog of a `form` step. It stays open until every answer is valid. */
export function FormQuestionDialog({ name, prompt, fields }: FormQuestion & { name?: string }): ReactNode {
  const id = useId();
  const [values, setValues] = useState(() => fields.map(initialValue));
  const [problems, setProblems] = useState<(string | undefined)[]>([]);
  const failure = useOwnNotice((state) => state.notice?.text);
  useEffect(() => () => useOwnNotice.setState({ notice: undefined }), []);
  const hasSecrets = fields.some(({ type }) => type === 'secret');
  const remembering = useRemembering(hasSecrets);

  async function submit(): Promise<void> {
    const checked = await api.checkForm(values);
    setProblems(checked.map(({ problem }) => problem));
    const wrong = checked.findIndex(({ problem }) => problem !== undefined);
    if (wrong >= 0) return document.getElementById(`${id}-${wrong}`)?.focus();
    await remembering.answer(fields.map(({ variable }, index) => [variable, checked[index]!.value!]));
  }

  function change(index: number, value: string): void {
    setValues((before) => before.with(index, value));
    setProblems((before) => before.map((problem, place) => (place === index ? undefined : problem)));
  }

  const buttons = <Choice confirm="Go on" />;
  return (
    <Dialog title={askedBy(name)} onCancel={decline} onSubmit={() => attempt(submit)} buttons={buttons}>
      {prompt && <p className="prose">{prompt}</p>}
      <div className="form-fields">
        {fields.map((field, index) => {
          const { variable, label, type, optional } = field;
          const controlId = `${id}-${index}`;
          const problemId = problems[index] === undefined ? undefined : `${controlId}-problem`;
          const control = (
            <FormControl
              id={controlId}
              field={field}
              value={values[index]!}
              problemId={problemId}
              onChange={(value) => change(index, value)}
            />
          );
          return (
            <div key={variable} className="labelled">
              {type === 'yesNo' ? (
                <label className="check">
                  {control}
                  <span className="prose">{label}</span>
                </label>
              ) : (
                <>
                  <div className="prose">
                    <label htmlFor={controlId}>{label}</label>
                    {optional && <span className="caption"> (optional)</span>}
                  </div>
                  {control}
                </>
              )}
              {problemId && (
                <p id={problemId} className="form-problem prose" role="alert">
                  This {problems[index]}.
                </p>
              )}
              {type === 'secret' && <RememberBox name={variable} remembering={remembering} />}
            </div>
          );
        })}
      </div>
      {hasSecrets && <RememberNote remembering={remembering} />}
      {failure && <Banner tone="error" className="inset" text={failure} />}
    </Dialog>
  );
}
