import { quote } from '../../base/text/format';
import type { EventTimeline } from '../event-timeline';
import { keyOfCode } from '../key-codes';
import type { Keystroke } from '../keystroke';
import { keyOfKeysym } from '../keysyms';
import { SkippedLineError } from '../unread';
import { Arguments, numberOption } from './arguments';
import { WINDOW_COMMANDS, WindowStack } from './windows';

/** xdotool's own pauses after a key and after a click. */
const KEY_MS = 12;
const CLICK_MS = 100;
const MAX_CHORD_KEYS = 16;

/** All of xdotool's commands, since any of them ends a list of keys. */
const COMMANDS = new Set([
  ...WINDOW_COMMANDS.keys(),
  ...`key keydown keyup type click mousedown mouseup mousemove mousemove_relative sleep search exec help version behave
    behave_screen_edge getactivewindow getwindowfocus getwindowname getwindowclassname getwindowpid getwindowgeometry
    getdisplaygeometry getmouselocation selectwindow set_window windowkill windowmap windowunmap windowreparent
    windowlower windowstate set_num_desktops get_num_desktops set_desktop get_desktop set_desktop_for_window
    get_desktop_for_window get_desktop_viewport set_desktop_viewport`.split(/\s+/),
]);

export function isCommand(word: string | undefined): boolean {
  return COMMANDS.has(word?.toLowerCase() ?? '');
}

/** The commands of one run of xdotool. */
export class Chain {
  readonly windows: WindowStack;

  constructor(private readonly timeline: EventTimeline) {
    this.windows = new WindowStack(timeline);
  }

  run(list: readonly string[]): void {
    const words = new Arguments(list);
    for (let done = 0; done === 0 || words.peek() !== undefined; done++) {
      const command = words.take();
      try {
        this.command(command.toLowerCase(), words);
      } catch (error) {
        if (done === 0 || !(error instanceof SkippedLineError)) throw error;
        throw new SkippedLineError(`from ${quote(command)} on, ${error.message}`);
      }
    }
  }

  private command(name: string, words: Arguments): void {
    const action = WINDOW_COMMANDS.get(name);
    if (action) return this.windows.change(action, words);
    switch (name) {
      case 'key':
      case 'keydown':
      case 'keyup':
        return this.keys(name, words);
      case 'type':
        return this.type(words);
      case 'click':
        return this.click(words);
      case 'mousedown':
      case 'mouseup':
        words.options('clearmodifiers');
        return this.timeline.button(words.number(), name === 'mousedown');
      case 'mousemove':
        return this.move(words);
      case 'mousemove_relative':
        words.options('clearmodifiers sync');
        return this.timeline.step({ do: 'moveBy', dx: words.number(), dy: words.number() });
      case 'sleep':
        return this.timeline.sleep(words.number() * 1000);
      case 'search':
        return this.windows.search(words);
      case 'getactivewindow':
      case 'getwindowfocus':
        return this.windows.takeFocused();
      default:
        throw new SkippedLineError(
          `${quote(name)} is ${isCommand(name) ? 'not imported' : 'not a command of xdotool'}`,
        );
    }
  }

  private chord(sequence: string): Keystroke[] {
    const names = sequence === '+' ? [sequence] : sequence.split('+', MAX_CHORD_KEYS + 1);
    if (names.length > MAX_CHORD_KEYS) throw new SkippedLineError('the shortcut has too many keys');
    return names.flatMap((name) => {
      const stroke = /^\d{2,}$/.test(name) ? keyOfCode(Number(name), this.timeline) : keyOfKeysym(name);
      // xdotool holds Shift for a capital, so "ctrl+T" is Ctrl+Shift+T.
      const capital = stroke.text !== undefined && stroke.text !== stroke.text.toLowerCase();
      return capital ? [{ key: 'Shift' }, stroke] : [stroke];
    });
  }

  private keys(name: string, words: Arguments): void {
    const options = words.options('clearmodifiers delay= repeat= repeat-delay= window=');
    const chords = words.takeWhile((word) => !isCommand(word) || word === 'Help').map((word) => this.chord(word));
    if (chords.length === 0) throw new SkippedLineError('a key is missing');
    const delay = numberOption(options, 'delay', KEY_MS);
    const repeats = numberOption(options, 'repeat', 1);
    this.timeline.reserve(repeats * chords.length);
    this.windows.aimKeys(options.get('window'));
    for (let done = 0; done < repeats; done++) {
      if (done > 0) this.timeline.pass(numberOption(options, 'repeat-delay', 0));
      for (const chord of chords) {
        if (name === 'key') this.timeline.tap(...chord);
        else for (const stroke of chord) this.timeline.key(stroke, name === 'keydown');
        this.timeline.pass(delay);
      }
    }
  }

  private type(words: Arguments): void {
    const options = words.options('clearmodifiers delay= window= args= terminator=');
    const most = numberOption(options, 'args', Infinity);
    const terminator = options.get('terminator');
    const texts = words.takeWhile((word, taken) => taken < most && word !== terminator);
    if (texts.length === 0) throw new SkippedLineError('the text is missing');
    if (terminator !== undefined && words.peek() === terminator) words.take();
    this.windows.aimKeys(options.get('window'));
    this.timeline.type(texts.join(''), numberOption(options, 'delay', KEY_MS));
  }

  private click(words: Arguments): void {
    const options = words.options('clearmodifiers delay= repeat=');
    const button = words.number();
    const delay = numberOption(options, 'delay', CLICK_MS);
    const repeats = numberOption(options, 'repeat', 1);
    this.timeline.reserve(2 * repeats);
    for (let done = 0; done < repeats; done++) {
      this.timeline.click(button);
      this.timeline.pass(delay);
    }
  }

  private move(words: Arguments): void {
    const reference = words.options('clearmodifiers sync window=').get('window');
    const x = words.number();
    const y = words.number();
    if (reference === undefined) this.timeline.move(x, y);
    else this.timeline.step({ do: 'move', target: { window: this.windows.find(reference), x, y } });
  }
}
