import { unescapedForms, type Span } from './escapes';

/** What is shown in place of a secret. */
export const SECRET_MASK = '(secret)';

/** A derived value shorter than this, such as "ok" or "3", occurs in too many messages to be searched for. */
const MIN_SEARCHED_LENGTH = 4;
/** A truncated secret is recognised by this many of its first characters. */
const PREFIX_LENGTH = 10;
/** Each line is a search of its own, and a program's output may have a million. */
const MAX_LINES = 200;

/** The secrets of a filter, for another process. */
export interface SecretTexts {
  entered: string[];
  derived: string[];
}

/** The filters of the runs in progress in this process. A filter is listed once for each `activate`. */
const active: SecretFilter[] = [];

/**
 * Masks the secrets of the runs in progress. `quote` calls this before it shortens and escapes a text, so the code that
 * describes a window or an element need not know about secrets.
 */
export function hideActiveSecrets(text: string): string {
  return active.reduce((rest, filter) => filter.hide(rest), text);
}

/**
 * Masks secrets in the output of a program that was `given` these texts. The program may quote them in its own way,
 * which leaves runs of letters and digits intact, so each such run within a secret is masked separately.
 */
export function hideActiveSecretsOf(given: readonly string[], text: string): string {
  const wordsIn = (each: string): string[] => each.match(/[a-z\d]{3,}/gi) ?? [];
  const pieces = new SecretFilter();
  for (const each of given) {
    const open = new Set(wordsIn(hideActiveSecrets(each)));
    for (const word of wordsIn(each)) if (!open.has(word)) pieces.add(word);
  }
  return pieces.hide(hideActiveSecrets(text));
}

/** Programs trim texts and split them into lines, so each line of a secret is looked for too. */
function linesOf(secret: string): string[] {
  const lines = secret.split(/[\r\n]+/, MAX_LINES).map((line) => line.trim());
  return lines.filter((line) => line.length >= MIN_SEARCHED_LENGTH);
}

/** Where `text` holds `secret`, or with `prefixLength`, at least that much of its beginning. */
function* occurrences(text: string, secret: string, prefixLength = secret.length): Generator<Span> {
  const prefix = secret.slice(0, prefixLength);
  for (let start = text.indexOf(prefix); start >= 0; start = text.indexOf(prefix, start + 1)) {
    let length = prefix.length;
    while (length < secret.length && text[start + length] === secret[length]) length++;
    yield [start, start + length];
  }
}

/** Stores the texts that must not be shown, and finds and masks them in other texts. A secret is never removed. */
export class SecretFilter {
  private readonly entered = new Set<string>();
  private readonly derived = new Set<string>();

  get isEmpty(): boolean {
    return this.entered.size + this.derived.size === 0;
  }

  /** Adds a value that was given as a secret. */
  add(secret: string): this {
    if (secret === '' || this.entered.has(secret)) return this;
    this.entered.add(secret);
    for (const line of linesOf(secret)) this.entered.add(line);
    return this;
  }

  /** Adds a value that was made from a secret. A very short value is masked only when it is the whole text. */
  addDerived(value: string): void {
    if (value.trim() === '' || this.entered.has(value) || this.derived.has(value)) return;
    for (const text of [value, ...linesOf(value)]) this.derived.add(text);
  }

  get texts(): SecretTexts {
    return { entered: [...this.entered], derived: [...this.derived] };
  }

  addAll({ entered, derived }: SecretTexts): void {
    for (const secret of entered) this.add(secret);
    for (const value of derived) this.addDerived(value);
  }

  copy(): SecretFilter {
    const copy = new SecretFilter();
    copy.addAll(this.texts);
    return copy;
  }

  /** Whether a text holds a secret, even an escaped one. */
  holds(text: string): boolean {
    return this.entered.has(text) || this.derived.has(text) || !this.spansIn(text).next().done;
  }

  /** Whether a text is a secret that would not be found within a longer text. */
  isOnlyKnownAlone(text: string): boolean {
    return text.length < MIN_SEARCHED_LENGTH && this.derived.has(text);
  }

  /** The text with a mask in place of each secret. Masks that are there already are left as they are. */
  hide(text: string): string {
    if (this.isEmpty) return text;
    if (this.isOnlyKnownAlone(text)) return SECRET_MASK;
    const isInMask = ([start, end]: Span): boolean => {
      const around = text.slice(Math.max(0, end - SECRET_MASK.length), start + SECRET_MASK.length);
      return end - start <= SECRET_MASK.length && around.includes(SECRET_MASK);
    };
    const spans = [...this.spansIn(text)].filter((span) => !isInMask(span)).sort(([a], [b]) => a - b);
    let shown = '';
    let done = 0;
    for (const [start, end] of spans) {
      if (start >= done) shown += text.slice(done, start) + SECRET_MASK;
      done = Math.max(done, end);
    }
    return shown + text.slice(done);
  }

  /** Masks an error in place, with its stack, its causes and the log of its wait. */
  hideInError(error: unknown): void {
    const seen = new Set<unknown>();
    for (let each = error; each instanceof Error && !seen.has(each) && !this.isEmpty; each = each.cause) {
      seen.add(each);
      for (const field of ['stack', 'message', 'summary', 'seen', 'lack']) {
        const value: unknown = Reflect.get(each, field);
        if (typeof value === 'string') Reflect.set(each, field, this.hide(value));
        else if (Array.isArray(value))
          Reflect.set(
            each,
            field,
            value.map((line) => this.hide(String(line))),
          );
      }
    }
  }

  /** Makes `quote` mask these secrets until the returned function is called. */
  activate(): () => void {
    active.push(this);
    return () => {
      active.splice(active.indexOf(this), 1);
    };
  }

  /** Makes `quote` mask these secrets while `work` runs. */
  during<T>(work: () => T): T {
    const deactivate = this.activate();
    try {
      return work();
    } finally {
      deactivate();
    }
  }

  private *spansIn(text: string): Generator<Span> {
    if (this.isEmpty) return;
    for (const form of unescapedForms(text)) {
      const original = ([start, end]: Span): Span => [form.originalOffset(start), form.originalOffset(end)];
      for (const secret of this.entered)
        for (const span of occurrences(form.text, secret, PREFIX_LENGTH)) yield original(span);
      for (const value of this.derived)
        if (value.length >= MIN_SEARCHED_LENGTH) for (const span of occurrences(form.text, value)) yield original(span);
    }
  }
}
