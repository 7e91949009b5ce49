import '../forms/forms.css';
import './triggers.css';
import type { ReactNode } from 'react';
import { triggersOf } from '../../../../core/macro/triggers';
import { api, setPreferences, useApp } from '../../../state/app-state';
import { useDocument, useDocumentState } from '../../../state/documents';
import { describeUnset, useUnsetVariables } from '../../../state/unset-variables';
import { Banner } from '../../../ui/Banner';
import { changeTriggers, type SectionProps } from './editing';
import { FileSection } from './FileSection';
import { HotkeySection } from './HotkeySection';
import { HotstringSection } from './HotstringSection';
import { ScheduleSection } from './ScheduleSection';
import { Section } from './Section';
import { WindowChoice } from './WindowChoice';

/** Edits what starts the macro. Each change is saved and can be undone, like a change to the steps. */
export function TriggersPanel(): ReactNode {
  const document = useDocument();
  const { id, locked, ready } = document;
  const triggers = useDocumentState((state) => state.macro);
  const isSaved = useDocumentState((state) => state.status.kind === 'saved');
  const { preferences, outside, triggerProblems, activeTriggers, typedTriggers } = useApp();
  const isTyping = typedTriggers?.id === id;
  // While the user types, the problems are those of the earlier triggers.
  const problems = isTyping ? undefined : triggerProblems[id];
  const unset = [...useUnsetVariables().values()].flat();
  const isUnattended = (triggers.schedule ?? triggers.onWindow ?? triggers.onFile) !== undefined;
  const section: SectionProps = { triggers, change: (change, key) => changeTriggers(document, change, key) };

  function status(): string {
    if (isTyping) return 'Takes effect when you press Enter or leave the field';
    if (!triggersOf(triggers)) return 'Nothing starts this macro by itself';
    if (!isSaved) return 'Takes effect once it is saved';
    if (!activeTriggers.includes(id)) return 'Not listening';
    return problems ? 'A trigger needs your attention' : 'Listening';
  }

  return (
    <fieldset key={id} className="trigger-sections" aria-label="What starts this macro" disabled={locked || !ready}>
      {outside?.id === id && (
        <Banner tone="info" text="Triggers work only for the macros in your library.">
          <button
            type="button"
            className="link"
            onClick={() => {
              void api.addOutside();
            }}
          >
            Add this one
          </button>
        </Banner>
      )}
      {!preferences.triggers && (
        <Banner tone="warning" text="All triggers are switched off.">
          <button type="button" className="link" onClick={() => setPreferences({ triggers: true })}>
            Switch on
          </button>
        </Banner>
      )}
      {isUnattended && unset.length > 0 && (
        <Banner
          tone="warning"
          text={`${describeUnset(unset)} A run that starts by itself will wait until someone answers.`}
        />
      )}
      <HotkeySection {...section} problem={problems?.hotkey} />
      <HotstringSection {...section} problem={problems?.hotstring} />
      <ScheduleSection {...section} />
      <Section title="When a window appears">
        <WindowChoice
          label="Plays for"
          prompt="Point at the window…"
          value={triggers.onWindow}
          onChange={(onWindow, key) => section.change({ onWindow }, key)}
        />
      </Section>
      <FileSection {...section} />
      <p className="form caption trigger-state" role="status" aria-label="State of the triggers">
        {status()}
      </p>
    </fieldset>
  );
}
