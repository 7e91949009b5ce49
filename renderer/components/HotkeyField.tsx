import './hotkey-field.css';
import { Keyboard, X } from 'lucide-react';
import {
  use,
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type WheelEvent,
} from 'react';
import { messageOf } from '../../core/base/errors';
import { withoutClashes, type Triggers } from '../../core/macro/triggers';
import { ANY_HOTKEY, formatChord, isTypingChord, parseHotkey, resolveKeys } from '../../core/model/keys/chord';
import { showKeys } from '../../core/model/keys/display';
import { hasMacKeys } from '../../core/model/keys/system';
import { api, useApp } from '../state/app-state';
import { Banner } from '../ui/Banner';
import { Button, IconButton } from '../ui/Button';
import { Keys } from '../ui/Keys';
import { chordOf, WindowShortcuts } from '../ui/shortcut';

const MODIFIER_KEYS = ['Control', 'Alt', 'AltGraph', 'Shift', 'Meta'];
/** In the order of a mouse event's `button`. */
const BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight', 'MouseBack', 'MouseForward'];

const withModifiers = ({ ctrlKey, altKey, shiftKey, metaKey }: MouseEvent, key: string): string =>
  chordOf({ ctrlKey, altKey, shiftKey, metaKey, key, code: '' });

/** Shift turns the wheel's movement sideways in the page, so with Shift it counts as up or down. */
function wheelKeyOf({ deltaX, deltaY, shiftKey }: WheelEvent): string {
  if (deltaY === 0 && !shiftKey) return deltaX < 0 ? 'WheelLeft' : 'WheelRight';
  return (deltaY || deltaX) < 0 ? 'WheelUp' : 'WheelDown';
}

/** Why these triggers would clash with those of the other macros. `id` is their own macro, if it exists yet. */
export function useClashes(triggers: Triggers, id = ''): { hotkey?: string; hotstring?: string } {
  const entries = useApp((state) => state.entries);
  const hotkeys = useApp((state) => state.hotkeys);
  const others = entries.flatMap((entry) => (entry.id !== id && entry.triggers ? { ...entry, ...entry.triggers } : []));
  return withoutClashes([{ ...triggers, id, name: '' }, ...others], hotkeys).problems[id] ?? {};
}

interface HotkeyFieldProps {
  /** The accessible name is this label, a colon, and the keys. */
  label?: string;
  value: string | undefined;
  /** The hotkey works in one window only, so it leaves Pianola's shortcuts alone. */
  inOneWindow?: boolean;
  /** The field also takes the mouse, and offers a key that types after a warning. Such a key needs `allowTypingKey`. */
  takesAnyHotkey?: boolean;
  /** Gets only valid hotkeys, or undefined when the user removes the hotkey. */
  onChange: (hotkey: string | undefined) => void;
}

/** A button that takes the keys that the user presses next as a hotkey. No trigger fires meanwhile. */
export function HotkeyField({
  label = 'Hotkey',
  value,
  inOneWindow,
  takesAnyHotkey,
  onChange,
}: HotkeyFieldProps): ReactNode {
  const [listening, setListening] = useState(false);
  const [problem, setProblem] = useState<string>();
  const [typingKey, setTypingKey] = useState<string>();
  /** Set while listening. It has the chord that the page has seen, in case the engine was not listening yet. */
  const capture = useRef<{ chord?: string }>(undefined);

  const stop = (): void => {
    if (capture.current) void api.cancelCapture();
  };
  useEffect(() => stop, []);

  async function listen(): Promise<void> {
    const seen: { chord?: string } = (capture.current = {});
    setListening(true);
    setProblem(undefined);
    setTypingKey(undefined);
    try {
      const pressed = (await api.captureChord()) ?? seen.chord;
      const chord = pressed && parseHotkey(pressed, takesAnyHotkey ? ANY_HOTKEY : {});
      if (chord) (isTypingChord(chord) ? setTypingKey : onChange)(formatChord(chord));
    } catch (error) {
      setProblem(messageOf(error));
    }
    capture.current = undefined;
    setListening(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const chord = chordOf(event);
    if (!capture.current || chord === 'Tab' || chord === 'Shift+Tab') return;
    event.preventDefault();
    event.stopPropagation();
    if (chord === 'Escape') stop();
    else if (!event.repeat && !MODIFIER_KEYS.includes(event.key)) capture.current.chord ??= chord;
  }

  // Waiting for the release keeps the held key's auto-repeat from starting the macro.
  function onKeyUp(event: KeyboardEvent): void {
    // A Mac reports no release of another key while Cmd is down.
    const isReleased = !MODIFIER_KEYS.includes(event.key) || (hasMacKeys() && event.key === 'Meta');
    if (!capture.current?.chord || !isReleased) return;
    event.preventDefault();
    stop();
  }

  /** A plain left click is left to `onClick`, which cancels. */
  function takeMouse(event: MouseEvent, key = ''): void {
    const chord = withModifiers(event, key);
    if (!capture.current || !takesAnyHotkey || key === '' || chord === 'MouseLeft') return;
    capture.current.chord ??= chord;
    stop();
  }

  const hidden = use(WindowShortcuts).get(resolveKeys(value ?? ''));
  const prompt = listening ? 'Press the keys now…' : 'Set a hotkey…';
  return (
    <div className="hotkey-field">
      <Button
        icon={Keyboard}
        aria-label={`${label}: ${listening ? 'press the keys now' : (value ?? 'none')}`}
        aria-pressed={listening}
        onClick={() => {
          if (listening) stop();
          else void listen();
        }}
        onBlur={stop}
        onKeyDown={onKeyDown}
        onKeyUp={onKeyUp}
        onMouseUp={(event) => takeMouse(event, BUTTONS[event.button])}
        onWheel={(event) => takeMouse(event, wheelKeyOf(event))}
      >
        {value && !listening ? <Keys chord={value} /> : prompt}
      </Button>
      {value && <IconButton icon={X} label={`Remove: ${label}`} onClick={() => onChange(undefined)} />}
      {listening && takesAnyHotkey && (
        <p className="caption">Or press a mouse button, or turn the wheel, while you point at this field.</p>
      )}
      {typingKey && (
        <>
          <Banner
            tone="warning"
            className="inset"
            text={`The key ${showKeys(typingKey)} is needed for typing. As a hotkey, it no longer types in any program, unless you limit it to one window.`}
          />
          <Button
            className="accept"
            onClick={() => {
              setTypingKey(undefined);
              onChange(typingKey);
            }}
          >
            Use it anyway
          </Button>
        </>
      )}
      {hidden && !inOneWindow && (
        <p className="caption" role="note">
          In Pianola’s window, {showKeys(value!)} will play this macro instead of “{hidden}”.
        </p>
      )}
      {problem && <Banner tone="error" className="inset" text={problem} />}
    </div>
  );
}
