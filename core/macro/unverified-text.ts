import { compileMatcher } from '../base/text/match';
import { secretName } from './secret';
import type { Step } from './steps/registry';
import type { RecordedLook, Target, WindowMatch } from './target';

/** Text that was typed in a window where the recorder could not detect password fields. */
export interface UnverifiedText {
  /** The steps that type it, counted from 0. A pause or a correction splits a text into several. */
  first: number;
  last: number;
  text: string;
  window?: WindowMatch;
}

/** Shorter text could appear in a title by chance. */
const MIN_ECHO_LENGTH = 3;

export function isWindowOf(windowClass: string, window: WindowMatch): boolean {
  return window.class === undefined ? windowClass === '' : compileMatcher(window.class)(windowClass);
}

const sameWindow = (a?: WindowMatch, b?: WindowMatch): boolean => a?.class === b?.class && a?.title === b?.title;

/** The texts that recorded steps type into windows of these classes, or into no known window. */
export function findUnverifiedTexts(steps: readonly Step[], classes: readonly string[]): UnverifiedText[] {
  const found: UnverifiedText[] = [];
  let open: UnverifiedText | undefined;
  for (const [index, step] of steps.entries()) {
    if (step.do === 'move') continue;
    const window = 'target' in step ? step.target?.window : undefined;
    if (!sameWindow(open?.window, window)) open = undefined;
    const isUnread = classes.some((windowClass) => !window || isWindowOf(windowClass, window));
    // A step has an element only if its text is known to have gone into an ordinary field.
    if (step.do === 'type' && step.text !== undefined && step.target?.element === undefined && isUnread) {
      if (!open) {
        open = { first: index, last: index, text: '', window };
        found.push(open);
      }
      open.text += step.text;
      open.last = index;
    } else if (open && step.do === 'key' && step.keys === 'Backspace' && (step.count ?? 1) <= [...open.text].length) {
      open.text = [...open.text].slice(0, -(step.count ?? 1)).join('');
      open.last = index;
    } else open = undefined;
  }
  return found;
}

/**
 * Whether the landmarks of a look are an icon, or words that have no three characters in a row in common with `text`.
 */
function showsOtherThan(text: string, { landmarks, beside, row, text: own = beside }: RecordedLook): boolean {
  if (own === undefined) return landmarks.every(({ width, height }) => width < 2 * height);
  const words = `${own} ${row ?? ''}`;
  const secret = text.toLowerCase();
  const starts = Array.from({ length: Math.max(1, secret.length - MIN_ECHO_LENGTH + 1) }, (_, at) => at);
  return !starts.some((at) => words.toLowerCase().includes(secret.slice(at, at + MIN_ECHO_LENGTH)));
}

/**
 * A target without the picture and the title that could show a text which was typed before it. Landmarks that show
 * something else stay, and the caller must cut their picture down to them.
 */
function withoutEchoOf({ text, window: typedIn }: UnverifiedText, target: Target): Target {
  const containsText = (words = ''): boolean => text.length >= MIN_ECHO_LENGTH && words.includes(text);
  const cleaned = { ...target };
  const { window, look } = target;
  const isInSight = !window || !typedIn || sameWindow(window, typedIn) || window.popup !== undefined;
  if (look ? !showsOtherThan(text, look) : isInSight || containsText(window.like)) {
    cleaned.picture = undefined;
    cleaned.look = undefined;
  }
  if (window && containsText(window.like)) {
    const title = containsText(window.title) ? undefined : window.title;
    cleaned.window = { ...window, like: undefined, title, type: window.type ?? (title ? undefined : 'normal') };
  }
  return cleaned;
}

function cleanStep(step: Step, earlier: readonly UnverifiedText[]): Step {
  const clean = (target: Target): Target => earlier.reduce((each, text) => withoutEchoOf(text, each), target);
  if (step.do === 'drag') return { ...step, target: clean(step.target), to: clean(step.to) };
  return 'target' in step && step.target ? { ...step, target: clean(step.target) } : step;
}

/** Recorded steps in which each of `passwords` is one step that types a secret. Equal texts share a secret. */
export function hidePasswords(steps: readonly Step[], passwords: readonly UnverifiedText[]): Step[] {
  const taken = steps.flatMap((step) => (step.do === 'type' && step.secret ? [step.secret] : []));
  const names = new Map<string, string>();
  return steps.flatMap((step, index): Step[] => {
    const earlier = passwords.filter(({ first }) => first <= index);
    const own = earlier.find(({ last }) => index <= last);
    if (!own) return [cleanStep(step, earlier)];
    // A text that was erased again leaves nothing to type.
    if (index > own.first || step.do !== 'type' || own.text === '') return [];
    const secret = names.get(own.text) ?? secretName('', [...taken, ...names.values()]);
    names.set(own.text, secret);
    return [cleanStep({ do: 'type', secret, target: step.target, delay: step.delay }, earlier)];
  });
}
