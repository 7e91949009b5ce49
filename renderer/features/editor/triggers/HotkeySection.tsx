import type { ReactNode } from 'react';
import { HotkeyField } from '../../../components/HotkeyField';
import { HotkeyModeField } from '../../../components/HotkeyModeField';
import type { SectionProps } from './editing';
import { Section } from './Section';
import { WindowChoice } from './WindowChoice';

const NO_HOTKEY = { hotkey: undefined, hotkeyMode: undefined, hotkeyWindow: undefined };

export function HotkeySection({ triggers, change, problem }: SectionProps & { problem?: string }): ReactNode {
  const { hotkey, hotkeyMode, hotkeyWindow } = triggers;
  return (
    <Section title="When I press keys" problem={problem}>
      <HotkeyField
        value={hotkey}
        inOneWindow={!!hotkeyWindow}
        onChange={(keys) => change(keys ? { hotkey: keys } : NO_HOTKEY)}
      />
      {hotkey && (
        <>
          <HotkeyModeField value={hotkeyMode} onChange={(mode) => change({ hotkeyMode: mode })} />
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
