import { DesktopError } from '../../../core/base/errors';
import { openLibrary } from '../../shared/fs/shared-library';
import { COMMON_KEYSYMS, evidentCodePoint } from './common-keysyms';

const ComposeStatus = ['nothing', 'composing', 'composed', 'cancelled'] as const;
const NO_DEFAULT_INCLUDES = 1;
const LOG_CRITICAL = 10;
const SPACE = 0x20;

type Handle = unknown;

export function openXkbCommon(): ReturnType<typeof openLibrary> {
  try {
    return openLibrary('libxkbcommon.so.0');
  } catch {
    throw new DesktopError('The library libxkbcommon is missing.', 'Install it: sudo apt-get install libxkbcommon0');
  }
}

function load() {
  const library = openXkbCommon();
  const bind = <Signature>(prototype: string): Signature => library.func(prototype) as Signature;
  type Fill<T> = (subject: T, buffer: Buffer, size: number) => number;
  return {
    toUnicode: bind<(sym: number) => number>('uint32_t xkb_keysym_to_utf32(uint32_t)'),
    fromUnicode: bind<(codePoint: number) => number>('uint32_t xkb_utf32_to_keysym(uint32_t)'),
    fromName: bind<(name: string, flags: 0) => number>('uint32_t xkb_keysym_from_name(const char *, int)'),
    getName: bind<Fill<number>>('int xkb_keysym_get_name(uint32_t, void *, size_t)'),
    newContext: bind<(flags: number) => Handle>('void *xkb_context_new(int)'),
    setLogLevel: bind<(context: Handle, level: number) => void>('void xkb_context_set_log_level(void *, int)'),
    newTable: bind<(context: Handle, locale: string, flags: 0) => Handle>(
      'void *xkb_compose_table_new_from_locale(void *, const char *, int)',
    ),
    newState: bind<(table: Handle, flags: 0) => Handle>('void *xkb_compose_state_new(void *, int)'),
    feed: bind<(state: Handle, sym: number) => number>('int xkb_compose_state_feed(void *, uint32_t)'),
    status: bind<(state: Handle) => 0 | 1 | 2 | 3>('int xkb_compose_state_get_status(void *)'),
    getText: bind<Fill<Handle>>('int xkb_compose_state_get_utf8(void *, void *, size_t)'),
    reset: bind<(state: Handle) => void>('void xkb_compose_state_reset(void *)'),
    freeState: bind<(state: Handle) => void>('void xkb_compose_state_unref(void *)'),
  };
}

let loaded: ReturnType<typeof load> | undefined;
const xkb = (): ReturnType<typeof load> => (loaded ??= load());
const scratch = Buffer.alloc(256);

export function keysymOfName(name: string): number {
  return COMMON_KEYSYMS.get(name) ?? xkb().fromName(name, 0);
}

export function nameOfKeysym(sym: number): string {
  return scratch.toString('utf8', 0, xkb().getName(sym, scratch, scratch.length));
}

/** The printable character that a keysym types, if any. */
export function characterOfKeysym(sym: number): string | undefined {
  const character = String.fromCodePoint(evidentCodePoint(sym) ?? xkb().toUnicode(sym));
  return /\p{Cc}/u.test(character) ? undefined : character;
}

export function keysymOfCharacter(character: string): number {
  const codePoint = character.codePointAt(0)!;
  if (codePoint <= 0xff) return codePoint;
  // Toolkits disagree on what some of the older keysyms mean, but all read this form alike.
  return 0x0100_0000 + codePoint;
}

/** The keysym by which layouts know a character, such as Cyrillic_a. */
export function usualKeysymOf(character: string): number {
  return xkb().fromUnicode(character.codePointAt(0)!);
}

let composeTable: Handle;

function loadComposeTable(): Handle {
  const context = xkb().newContext(NO_DEFAULT_INCLUDES);
  xkb().setLogLevel(context, LOG_CRITICAL);
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const locale = LC_ALL || LC_CTYPE || LANG || '';
  // The tables of other encodings lack most sequences, which toolkits compose all the same.
  const own = /utf-?8/i.test(locale) ? xkb().newTable(context, locale, 0) : null;
  const table = own ?? xkb().newTable(context, 'en_US.UTF-8', 0);
  if (table) return table;
  throw new DesktopError('The tables of dead keys are missing.', 'Install them: sudo apt-get install libx11-data');
}

/** Follows dead keys and Compose sequences, by the locale's table and the user's own. */
export class Composer {
  private readonly state = xkb().newState((composeTable ??= loadComposeTable()), 0);

  private first = 0;

  /** When a sequence is cancelled, `text` is its dead key's accent on its own, if it has one. */
  feed(sym: number): { status: (typeof ComposeStatus)[number]; text: string } {
    const result = this.step(sym);
    const { first } = this;
    this.first = result.status === 'composing' ? first || sym : 0;
    if (result.status !== 'cancelled') return result;
    const alone = (second: number): string => {
      this.reset();
      this.step(first);
      return this.step(second).text;
    };
    const text = nameOfKeysym(first).startsWith('dead_') ? alone(first) || alone(SPACE) : '';
    this.reset();
    return { status: 'cancelled', text };
  }

  private step(sym: number): { status: (typeof ComposeStatus)[number]; text: string } {
    xkb().feed(this.state, sym);
    const status = ComposeStatus[xkb().status(this.state)];
    const length = status === 'composed' ? xkb().getText(this.state, scratch, scratch.length) : 0;
    return { status, text: scratch.toString('utf8', 0, length) };
  }

  reset(): void {
    this.first = 0;
    xkb().reset(this.state);
  }

  dispose(): void {
    xkb().freeState(this.state);
  }
}
