import { visit } from 'jsonc-parser';
import { InputError } from '../base/errors';
import { parseJson } from '../base/text/json';
import { nameTable } from '../model/keys/send-keys/strokes';
import type { EventTimeline } from './event-timeline';
import { keyTyping, type Keystroke } from './keystroke';
import { keyOfKeysym, keyOfKeysymNumber } from './keysyms';
import { SkippedLineError, numberOf } from './unread';

type Fields = Record<string, unknown>;

const CLICKS = ['leftclickevent', 'middleclickevent', 'rightclickevent'];
/** Where pynput's names differ from X11's. */
const KEYS = nameTable(`
  ctrl_l=Ctrl ctrl_r=RightCtrl alt_gr=AltGr cmd=Meta cmd_l=Meta cmd_r=RightMeta print_screen=PrintScreen
  media_play_pause=MediaPlayPause media_stop=MediaStop media_next=MediaNext media_previous=MediaPrevious
  media_volume_up=VolumeUp media_volume_down=VolumeDown media_volume_mute=VolumeMute`);
/** The keypad, by Windows' virtual keys from 96. */
const KEYPAD = '0123456789*+,-./';
const KEYPAD_FIVE = 65_437;
/** No common layout has these without Shift or AltGr. The last is X11's AltGr itself. */
const SHIFTED = /^([A-Z@{}|?>~%]|<65027>)$/;

/** Field names in any letter case. */
function fieldsOf(value: unknown): Fields {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return Object.fromEntries(entries.map(([name, field]) => [name.toLowerCase(), field]));
}

function numberIn(event: Fields, name: string): number {
  const value = event[name];
  if (typeof value === 'string') return numberOf(value.trim());
  if (typeof value !== 'number') throw new SkippedLineError(`"${name}" must be a number`);
  return value;
}

function isPressed({ pressed }: Fields): boolean {
  if (typeof pressed !== 'boolean') throw new SkippedLineError('"pressed" must be true or false');
  return pressed;
}

/** Parses a key as Python prints it, without quotes. With `asTyped`, the character already reflects Shift. */
function keyOf(name: unknown, asTyped: boolean): Keystroke {
  if (typeof name !== 'string') throw new SkippedLineError('the recorder could not name this key');
  const special = /^Key\.(\w+)$/i.exec(name)?.[1]!.toLowerCase();
  if (special) return KEYS.has(special) ? { key: KEYS.get(special)! } : keyOfKeysym(special);
  const number = Number(/^<(\d+)>$/.exec(name)?.[1]);
  if (number === KEYPAD_FIVE) return keyTyping('5');
  if (KEYPAD[number - 96]) return keyTyping(KEYPAD[number - 96]!);
  if (number > 0xff) return keyOfKeysymNumber(number);
  // With Ctrl, Windows reports a letter as a control character, and a digit as its virtual key.
  const control = parseInt(/^\\x([01][\da-f])$/i.exec(name)?.[1] ?? '', 16);
  const plain = String.fromCharCode(control > 0 ? control + 0x40 : number);
  if (/[A-Z\d]/.test(plain)) return { key: plain };
  const character = name === '\\\\' ? '\\' : name.normalize();
  if ([...character.slice(0, 3)].length !== 1) throw new SkippedLineError('this key is not known');
  const stroke = keyOfKeysym(character);
  return asTyped ? { ...stroke, shifted: stroke.text } : stroke;
}

function scroll(notches: number, forward: number, back: number, timeline: EventTimeline): void {
  timeline.reserve(2 * Math.abs(notches));
  for (let done = 0; done < Math.abs(notches); done++) timeline.click(notches > 0 ? forward : back);
}

function addEvent(event: Fields, asTyped: boolean, timeline: EventTimeline): void {
  const type = typeof event.type === 'string' ? event.type.trim().toLowerCase() : '';
  // A time stamp is the time since the event before. The tool's own player ignores its sign.
  const ms = Math.abs(numberIn(event, 'timestamp')) * 1000;
  if (event.disabled === true) throw new SkippedLineError('this event is disabled');
  if (type === 'delayevent') return timeline.sleep(ms);
  timeline.pass(ms);
  if (type === 'keyboardevent') return timeline.key(keyOf(event.key, asTyped), isPressed(event));
  if (type === 'scrollevent') {
    const dx = numberIn(event, 'dx');
    const dy = numberIn(event, 'dy');
    scroll(dy, 4, 5, timeline);
    return scroll(dx, 7, 6, timeline);
  }
  if (type !== 'cursormove' && !CLICKS.includes(type)) throw new SkippedLineError('this type of event is not known');
  timeline.move(numberIn(event, 'x'), numberIn(event, 'y'));
  if (type !== 'cursormove') timeline.button(CLICKS.indexOf(type) + 1, isPressed(event));
}

/** The line on which each event begins. */
function eventLines(text: string): number[] {
  let lines: number[] = [];
  let depth = 0;
  let inEvents = false;
  const value = (line: number): void => {
    if (inEvents && depth === 2) lines.push(line + 1);
  };
  const begin = (_offset: number, _length: number, line: number): void => {
    value(line);
    depth++;
  };
  const end = (): void => {
    depth--;
  };
  visit(text, {
    onObjectProperty(name) {
      if (depth === 1 && (inEvents = name.toLowerCase() === 'events')) lines = [];
    },
    onLiteralValue: (_value, _offset, _length, line) => value(line),
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
  });
  return lines;
}

/** Reads a .pmr or .json file of PyMacroRecord. */
export function readPyMacroRecord(text: string, timeline: EventTimeline): void {
  const data = parseJson(text);
  const { events, settings } = fieldsOf(Array.isArray(data) ? undefined : data);
  if (!Array.isArray(events)) throw new InputError('this is not a PyMacroRecord file: it lacks a list of "events"');
  if (settings) timeline.notes.add("The file's playback settings, such as speed and repeats, were not imported.");
  // The tool records the key on Windows, and the typed character elsewhere. Only the keys themselves reveal which.
  const asTyped = events.some((event: Fields | null) => typeof event?.key === 'string' && SHIFTED.test(event.key));
  let lines: number[] | undefined;
  for (const [i, event] of events.entries()) {
    try {
      addEvent(fieldsOf(event), asTyped, timeline);
    } catch (error) {
      if (!(error instanceof SkippedLineError)) throw error;
      timeline.report((lines ??= eventLines(text))[i] ?? 1, JSON.stringify(event), `event ${i + 1}: ${error.message}`);
    }
  }
}
