import type { StepOf } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import type { EventTimeline } from '../event-timeline';
import { SkippedLineError } from '../unread';
import type { Arguments } from './arguments';

type Action = StepOf<'window'>['action'];

export const WINDOW_COMMANDS = new Map<string, Action>([
  ['windowactivate', 'activate'],
  ['windowfocus', 'focus'],
  ['windowraise', 'raise'],
  ['windowminimize', 'minimize'],
  ['windowclose', 'close'],
  ['windowquit', 'close'],
  ['windowmove', 'move'],
  ['windowsize', 'resize'],
]);

const TITLE_NOTE = 'A search that names no field looks at titles only. xdotool looks at classes too.';
const KEYS_NOTE = 'A window that xdotool sends keys to in the background is activated first.';
const isReference = (word: string | undefined): boolean => /^(%|\d)/.test(word ?? '');

/** Models xdotool's window stack, as far as it can be known without running the script. */
export class WindowStack {
  private top?: WindowMatch | 'focused' | 'unknown';
  private hasKeyboard = false;

  constructor(private readonly timeline: EventTimeline) {}

  takeFocused(): void {
    this.top = 'focused';
  }

  /** Call after a skipped line that may have changed the stack, so that no input goes to an earlier window. */
  markUnknown(): void {
    this.top = 'unknown';
  }

  search(words: Arguments): void {
    const options = words.options('name title class classname onlyvisible sync limit= maxdepth= all any');
    const pattern = words.take();
    if (/\[[:=.]|\\[<>]/.test(pattern)) throw new SkippedLineError('the pattern uses a form that only POSIX has');
    const byClass = options.has('class') || options.has('classname');
    const byTitle = options.has('name') || options.has('title');
    if (byClass === byTitle) this.timeline.notes.add(TITLE_NOTE);
    const window = { [byClass && !byTitle ? 'class' : 'title']: `/${pattern || '.*'}/i` };
    if (options.has('sync')) this.timeline.step({ do: 'waitFor', target: { window } });
    this.top = window;
    this.hasKeyboard = false;
  }

  change(action: Action, words: Arguments): void {
    words.options('sync');
    const numbers = action === 'move' || action === 'resize' ? 2 : 0;
    const named = isReference(words.peek()) && (numbers === 0 || /^-?\d/.test(words.peek(numbers) ?? ''));
    const window = this.find(named ? words.take() : undefined);
    if (action === 'move') this.timeline.step({ do: 'window', action, window, x: words.number(), y: words.number() });
    else if (numbers)
      this.timeline.step({ do: 'window', action, window, width: words.number(), height: words.number() });
    else this.timeline.step({ do: 'window', action, window });
    if (action === 'activate' || action === 'focus') this.hasKeyboard = true;
  }

  /** Keys go to the window on the stack, if there is one. */
  aimKeys(reference: string | undefined): void {
    if (reference === '0' || (reference === undefined && !this.top)) return;
    if (this.top === 'focused' && (reference ?? '%1') === '%1') return;
    const window = this.find(reference);
    if (this.hasKeyboard) return;
    this.timeline.step({ do: 'window', action: 'activate', window });
    this.timeline.notes.add(KEYS_NOTE);
    this.hasKeyboard = true;
  }

  find(reference = '%1'): WindowMatch {
    if (reference !== '%1' || typeof this.top !== 'object') {
      throw new SkippedLineError('only the first window of a search in the same chain can be named');
    }
    return this.top;
  }
}
