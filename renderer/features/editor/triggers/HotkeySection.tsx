import type { ReactNode } from 'react';
import { isTypingHotkey, keyOfHotkey } from '../../../../core/model/keys/chord';
import { showKeys } from '../../../../core/model/keys/display';
import { isWheelKey } from '../../../../core/model/keys/mouse';
import { HotkeyField } from '../../../components/HotkeyField';
import { HotkeyModeField } from '../../../components/HotkeyModeField';
import type { SectionProps } from './editing';
import { Section } from './Section';
import { WindowChoice } from './WindowChoice';

const NO_HOTKEY = { hotkey: undefined, allowTypingKey: undefined, hotkeyMode: undefined, hotkeyWindow: undefined };

const canRepeat = (hotkey: string): boolean => !isWheelKey(keyOfHotkey(hotkey));

export function HotkeySection({ triggers, change, problem }: SectionProps & { problem?: string }): ReactNode {
  const { hotkey, hotkeyMode, hotkeyWindow } = triggers;
  const setHotkey = (keys: string): void =>
    change({
      hotkey: keys,
      allowTypingKey: isTypingHotkey(keys) || undefined,
      hotkeyMode: canRepeat(keys) ? hotkeyMode : undefined,
    });
  return (
    <Section title="When I press keys" problem={problem}>
      <HotkeyField
        value={hotkey}
        inOneWindow={!!hotkeyWindow}
        takesAnyHotkey
        onChange={(keys) => (keys ? setHotkey(keys) : change(NO_HOTKEY))}
      />
      {hotkey && (
        <>
          {isTypingHotkey(hotkey) && (
            <p className="caption" role="note">
              While this trigger is on, {showKeys(hotkey)} does not type in{' '}
              {hotkeyWindow ? 'its window' : 'any program'}.
            </p>
          )}
          {canRepeat(hotkey) && (
            <HotkeyModeField value={hotkeyMode} onChange={(mode) => change({ hotkeyMode: mode })} />
          )}
          <WindowChoice
            label="Only in"
            prompt="Only in one window…"
            value={hotkeyWindow}
            onChange={(match, key) => change({ hotkeyWindow: match }, key)}
          />
        </>
      )}
    </Section>
  );
}
