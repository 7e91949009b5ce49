import type { ReactNode } from 'react';
import { quote } from '../../../../core/base/text/format';
import { MAX_HOTSTRING_LENGTH } from '../../../../core/macro/fields';
import { spellingsOf, type HotstringOptions } from '../../../../core/macro/hotstring';
import type { SectionProps } from './editing';
import { Section } from './Section';
import { TriggerInput } from './TriggerInput';
import { WindowChoice } from './WindowChoice';

const USUAL_MARK = '|';

interface OptionProps {
  label: string;
  /** What the option does, shown while it is on. */
  about: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

function Option({ label, about, checked, onChange }: OptionProps): ReactNode {
  return (
    <div className="labelled">
      <label className="check">
        <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
        {label}
      </label>
      {checked && <p className="caption about">{about}</p>}
    </div>
  );
}

export function HotstringSection({ triggers, change, problem }: SectionProps & { problem?: string }): ReactNode {
  const { hotstring, hotstringOptions: options, hotstringWindow } = triggers;
  const {
    wholeWord = false,
    atWordStart = false,
    dropEnding = false,
    carryCase = false,
    anyCase = false,
    caretMark,
  } = options ?? {};
  const otherSpellings = [...spellingsOf(triggers).keys()].slice(1).map((each) => quote(each));

  function setOption(option: HotstringOptions, key?: string): void {
    const next = { ...options, ...option };
    change({ hotstringOptions: Object.values(next).some(Boolean) ? next : undefined }, key);
  }

  return (
    <Section title="When I type an abbreviation" problem={problem}>
      <TriggerInput
        label="Abbreviation"
        isTriedElsewhere
        placeholder="Such as ;sig"
        maxLength={MAX_HOTSTRING_LENGTH}
        value={hotstring}
        onChange={(text) => change({ hotstring: text || undefined }, 'hotstring')}
      />
      {(hotstring ?? options ?? hotstringWindow) && (
        <>
          <Option
            label="Only as a whole word"
            about="It plays when you type a space or punctuation after it."
            checked={wholeWord}
            onChange={(on) => setOption({ wholeWord: on || undefined })}
          />
          {wholeWord ? (
            <Option
              label="Erase the space or punctuation too"
              about="It is not typed again after the macro's text."
              checked={dropEnding}
              onChange={(on) => setOption({ dropEnding: on || undefined })}
            />
          ) : (
            <Option
              label="Only at the start of a word"
              about="It does not play right after a letter or a digit."
              checked={atWordStart}
              onChange={(on) => setOption({ atWordStart: on || undefined })}
            />
          )}
          <Option
            label="Follow my capital letters"
            about={
              otherSpellings.length > 0
                ? `${otherSpellings.join(' or ')} gives the text with capitals too.`
                : 'This needs an abbreviation with small letters.'
            }
            checked={carryCase}
            onChange={(on) => setOption({ carryCase: on || undefined })}
          />
          <Option
            label="With any capital letters"
            about="It plays however you mix small and capital letters. On GNOME with Wayland, only the first letter or all of them may be capitals."
            checked={anyCase}
            onChange={(on) => setOption({ anyCase: on || undefined })}
          />
          <Option
            label="Leave the text cursor at a mark"
            about="Put the mark into the macro's text, where you want to go on typing."
            checked={caretMark !== undefined}
            onChange={(on) => setOption({ caretMark: on ? USUAL_MARK : undefined })}
          />
          {caretMark !== undefined && (
            <TriggerInput
              label="Mark"
              isTriedElsewhere
              maxLength={MAX_HOTSTRING_LENGTH}
              value={caretMark}
              onChange={(text) => setOption({ caretMark: text }, 'caretMark')}
            />
          )}
          <WindowChoice
            label="Only in"
            prompt="Expand only in one window…"
            value={hotstringWindow}
            onChange={(match, key) => change({ hotstringWindow: match }, key)}
          />
        </>
      )}
    </Section>
  );
}
