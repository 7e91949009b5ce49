import './failure.css';
import { CircleAlert, Crosshair, RotateCw } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { plural } from '../../../../core/base/text/format';
import { stepPhrase } from '../../../../core/macro/words/sentence';
import { explainFailure } from '../../../../core/play/repair/explain';
import { stepsChangedBy, targetMend, type Failed } from '../../../../core/play/repair/mend';
import { suggestionsFor } from '../../../../core/play/repair/suggestions';
import { failedTargetOf } from '../../../../core/play/trace/problem-of-run';
import type { Trace } from '../../../../core/play/trace/trace';
import type { Run } from '../../../../electron/ipc/preload-api';
import { Screenshot } from '../../../components/Screenshot';
import { Sentence } from '../../../components/Sentence';
import { TargetCard } from '../../../components/TargetCard';
import { api, useApp } from '../../../state/app-state';
import type { MacroDocument } from '../../../state/document';
import { failedEntry } from '../../../state/marks';
import { attempt } from '../../../ui/attempt';
import { Button } from '../../../ui/Button';
import { useLoaded } from '../../../ui/use-loaded';
import { goOn, mendAndGoOn, pointAt } from './actions';
import { showDetails } from './details';
import { SuggestionCard } from './SuggestionCard';
import { useFailedStep, type FailedStep } from './use-failed-step';

const messageIn = ({ outcome }: Trace): string => (outcome.kind === 'failed' ? outcome.message : '');

/** The sentence that says what went wrong, above the row and the step where it did. */
function Reason({ trace, step }: { trace: Trace; step?: FailedStep }): ReactNode {
  const message = messageIn(trace);
  // A trace from an earlier release has no problem.
  const problem = trace.problem ?? { kind: 'other', other: message.split('\n')[0] };
  const entry = failedEntry(trace);
  const index = step?.index ?? entry?.index;
  const row = /^Row \d+ of \d+/.exec(message)?.[0];
  const place = [row, index !== undefined && `Step ${index + 1}: `].filter(Boolean).join(' · ');
  return (
    <div className="failure-reason" role="alert">
      <CircleAlert className="danger" aria-hidden />
      <p className="prose reason">
        <Sentence phrase={explainFailure(problem, step?.played)} />
      </p>
      {place && (
        <p className="prose caption">
          {place}
          {step ? <Sentence phrase={stepPhrase(step.played, { underHeading: true })} /> : entry?.text}
        </p>
      )}
    </div>
  );
}

/** Says why a run failed, shows what was recorded beside what is there now, and offers to mend the macro. */
export function Failure({ run, document }: { run: Run; document?: MacroDocument }): ReactNode {
  const { trace, folder, canGoOn = false } = run;
  const screenshot = useLoaded(folder + trace.started, () => api.readRunPicture())?.value ?? undefined;
  const isBusy = useApp(({ activity, desktop }) => activity.kind !== 'idle' || desktop.kind !== 'ready');
  const step = useFailedStep(trace, document);
  const failed = useMemo((): Failed | undefined => {
    const target = step && failedTargetOf(step.played);
    return target && { target, problem: trace.problem, values: new Map(trace.variables) };
  }, [step, trace]);
  const suggestions = useMemo(() => {
    const all = step && failed ? suggestionsFor(failed, trace.nearMisses) : [];
    return all.flatMap((suggestion) => {
      const changed = stepsChangedBy(step!.outline, suggestion.mend);
      return changed.includes(step!.index) ? [{ suggestion, count: changed.length }] : [];
    });
  }, [step, failed, trace]);

  async function point(): Promise<void> {
    const found = await pointAt(document!.id);
    // The user may have edited the step, and it is the present target that is replaced.
    const target = failedTargetOf(document!.state.outline.steps[step!.index]!);
    if (found && target) await mendAndGoOn(document!, run, step!.index, targetMend({ ...failed!, target }, found));
  }

  return (
    <div className="failure">
      <div className="failure-body">
        <Reason trace={trace} step={step} />
        <div className="failure-evidence">
          {failed && (
            <section aria-label="Recorded" className="failure-recorded">
              <h3 className="caption">Recorded</h3>
              <TargetCard
                target={failed.target}
                macroId={trace.problem?.kind === 'pictureMissing' ? undefined : document!.id}
                brief
              />
            </section>
          )}
          {(screenshot ?? suggestions[0]) && (
            <section aria-label="There now" className="failure-now">
              <h3 className="caption">
                There now
                {suggestions[0] &&
                  `. Click one to mend ${plural(suggestions[0].count, 'step')}${canGoOn ? ' and go on' : ''}.`}
              </h3>
              {suggestions.length > 0 && (
                <div className="failure-cards">
                  {suggestions.map(({ suggestion }, i) => (
                    <SuggestionCard
                      key={i}
                      suggestion={suggestion}
                      screenshot={screenshot}
                      disabled={isBusy}
                      onUse={() => attempt(() => mendAndGoOn(document!, run, step!.index, suggestion.mend))}
                    />
                  ))}
                </div>
              )}
              {screenshot && <Screenshot url={screenshot} />}
            </section>
          )}
        </div>
      </div>
      <div className="failure-actions">
        {failed && (
          <Button
            icon={Crosshair}
            disabled={isBusy}
            title="Show Pianola the right target on the screen"
            onClick={() => attempt(point)}
          >
            Point at it
          </Button>
        )}
        {step && canGoOn && (
          <Button
            icon={RotateCw}
            disabled={isBusy}
            title="Play this step again, and go on from there"
            onClick={() => attempt(() => goOn(step.index))}
          >
            Try again
          </Button>
        )}
        <span className="spacer" />
        <Button className="quiet" onClick={() => showDetails(messageIn(trace))}>
          Technical details
        </Button>
      </div>
    </div>
  );
}
