import { isRegexPattern } from '../base/text/match';
import { stepsOf } from '../elements/path-steps';
import type { Button } from '../macro/fields';
import type { Step, StepOf } from '../macro/steps/registry';
import { sourceOf } from '../macro/steps/wording';
import { isMeasure } from '../macro/steps/variables';
import { selectorText, type Target } from '../macro/target';
import { contentOf } from '../macro/text-value';
import { readChord, resolveChord, type Chord } from '../model/keys/chord';
import { resolveKey, type Key } from '../model/keys/names';
import { parseSendKeys } from '../model/keys/send-keys/parse';
import { secretVariable } from '../model/secrets';
import type { HelperTargets } from './helper-targets';
import type { CodeEmitter } from './helper-writer';
import { Unsupported, type Code, type Lines } from './syntax';
import type { Action } from './writer';

const BUTTONS = { left: 1, middle: 2, right: 3, back: 8, forward: 9 };
/** A drag with no recorded path first moves this many pixels, so that the program detects the start of a drag. */
const NUDGE = 12;
const NUDGE_MS = 60;
const WINDOW_HELPERS = {
  activate: 'activate',
  focus: 'activate',
  raise: 'raise_window',
  lower: 'lower_window',
  close: 'close_window',
  minimize: 'minimize_window',
  maximize: 'maximize_window',
  restore: 'restore_window',
  rename: 'rename_window',
  move: 'move_window',
  resize: 'resize_window',
  keepOnTop: 'keep_on_top',
  stopKeepingOnTop: 'keep_on_top',
};

/** Every standalone script is for X11 or Windows, whichever system it is exported on. */
const pcChord = (keys: string): Chord => resolveChord(readChord(keys), 'pc');

const numbers = (...values: number[]): Code[] => values.map((value) => String(Math.round(value)));

export const isPasswordField = (target?: Target): boolean =>
  /(^|>\s*)password\b[^>]*$/.test(selectorText(target?.element ?? ''));

/** Writes each action as calls of a language's helpers. */
export class HelperActions {
  private readonly places = new Map<string, number>();
  private buttonsDown = 0;

  constructor(
    private readonly emitter: CodeEmitter,
    private readonly targets: HelperTargets,
  ) {}

  write(step: Exclude<Action, { do: 'expect' }>, previous?: Step): Lines {
    const { emitter, targets } = this;
    const { syntax } = emitter;
    if ('navigates' in step && step.navigates) emitter.warn('it does not wait for the page that the step leads to');
    const focus = (): Lines => this.focus('target' in step ? step.target : undefined, previous);
    switch (step.do) {
      case 'type': {
        const replace = step.secret && isPasswordField(step.target) ? [this.press(pcChord('Ctrl+A'))] : [];
        return [
          ...focus(),
          ...replace,
          this.type(
            step.secret ? emitter.valueOf(step.secret) : emitter.phrase(contentOf(step)),
            step.text,
            step.interval,
          ),
        ];
      }
      case 'key':
        return [...focus(), this.press(pcChord(step.keys), step.count, step.interval)];
      case 'keyDown':
        return [...focus(), emitter.statement('key_down', [this.key(step.key)])];
      case 'keyUp':
        return [emitter.statement('key_up', [this.key(step.key)])];
      case 'sendKeys':
        return [
          ...focus(),
          ...parseSendKeys(step.keys, step.dialect).map((stroke) => {
            if (stroke.kind === 'text') return this.type(syntax.text(stroke.text), stroke.text, step.interval);
            if (stroke.kind === 'press') return this.press(stroke.chord, stroke.count, step.interval);
            return stroke.kind === 'pause'
              ? syntax.sleep(stroke.ms)
              : emitter.statement(`key_${stroke.kind}`, [this.key(stroke.key)]);
          }),
        ];
      case 'paste':
        emitter.warn('only text is put back on the clipboard');
        return [
          ...focus(),
          emitter.statement('paste_text', [
            emitter.phrase(contentOf(step)),
            this.chord(pcChord(step.keys ?? 'Ctrl+V')),
          ]),
        ];
      case 'waitForHotkey':
        throw new Unsupported('it cannot wait for a hotkey');
      case 'move':
        return this.move(step);
      case 'moveBy':
        return [emitter.statement('glide_by', numbers(step.dx ?? 0, step.dy ?? 0, step.duration ?? 0))];
      case 'click': {
        const { button, count = 1, hold } = step;
        if (step.becomes && step.becomes !== 'chosen')
          emitter.warn(`it clicks the box even if that is ${step.becomes} already`);
        const held = (): Lines => [
          emitter.statement('button_down', [this.button(button)]),
          syntax.sleep(hold!),
          emitter.statement('button_up', [this.button(button)]),
        ];
        if (hold && count > 100) throw new Unsupported('it cannot hold a button for each of so many clicks');
        const clicks = hold
          ? Array.from({ length: count }, held).flat()
          : [
              emitter.statement('click_button', [
                this.button(button),
                ...(count > 1 ? numbers(count, step.interval ?? 0) : []),
              ]),
            ];
        return [...targets.moveTo(step.target), ...this.holding(step.modifiers, clicks)];
      }
      case 'mouseDown':
        return [
          ...targets.moveTo(step.target, this.buttonsDown++ > 0),
          emitter.statement('button_down', [this.button(step.button)]),
        ];
      case 'mouseUp':
        this.buttonsDown = Math.max(0, this.buttonsDown - 1);
        return [...targets.moveTo(step.target, true), emitter.statement('button_up', [this.button(step.button)])];
      case 'drag':
        return this.drag(step);
      case 'scroll':
        return [
          ...targets.moveTo(step.target),
          ...this.holding(step.modifiers, [
            emitter.statement('turn_wheel', numbers(step.dx ?? 0, step.dy ?? 0, step.interval ?? 0)),
          ]),
        ];
      case 'savePointer':
      case 'restorePointer': {
        const place = this.places.get(step.name ?? '') ?? this.places.set(step.name ?? '', this.places.size + 1).size;
        return [emitter.statement(step.do === 'savePointer' ? 'save_pointer' : 'restore_pointer', numbers(place))];
      }
      case 'launch':
        return [emitter.statement('launch', [this.command(step)])];
      case 'run': {
        const args = [String(Number(!step.exitVariable)), emitter.phrase(step.input ?? ''), this.command(step)];
        const run = step.variable
          ? emitter.take(step.variable, 'run_program', args)
          : [emitter.statement('run_program', args)];
        return [...run, ...(step.exitVariable ? emitter.take(step.exitVariable, 'last_exit_code', []) : [])];
      }
      case 'window':
        return this.window(step);
      case 'notify':
        return [
          emitter.statement('notify', [emitter.phrase(step.title ?? 'Pianola'), emitter.phrase(contentOf(step))]),
        ];
      case 'copy':
        return [emitter.statement('set_clipboard', [emitter.phrase(contentOf(step))])];
      case 'screenshot':
        throw new Unsupported('it cannot save a screenshot');
      case 'menu': {
        const names = stepsOf(step.path) as string[];
        if (names.some(isRegexPattern)) throw new Unsupported('it cannot pick from a menu by a pattern');
        return [
          emitter.statement(
            'pick_menu',
            [targets.window(step.window), syntax.list(names.map((name) => syntax.text(name)))],
            'pick from a menu',
          ),
        ];
      }
      case 'tree':
        throw new Unsupported('it cannot open a path in a tree view');
      case 'act':
        return [
          emitter.statement('act_on', [
            ...targets.element(step.target),
            step.action === undefined ? syntax.nothing : syntax.text(step.action),
          ]),
        ];
      case 'select':
        return [emitter.statement('select_element', targets.element(step.target))];
      case 'setValue':
        return [emitter.statement('set_value', [...targets.element(step.target), emitter.phrase(contentOf(step))])];
      case 'wait':
        if (typeof step.ms !== 'number') throw new Unsupported('it cannot compute the length of a wait');
        return [
          step.maxMs && step.maxMs > step.ms
            ? emitter.statement('pause_between', numbers(step.ms, step.maxMs))
            : syntax.sleep(step.ms),
        ];
      case 'waitFor':
        return emitter.awaiting(
          step.condition ?? (step.gone ? { absent: step.target } : { present: step.target }),
          step.timeout,
        );
      case 'ask':
        if (!step.secret)
          return emitter.take(step.variable, 'ask', [
            syntax.text(step.variable),
            emitter.phrase(step.prompt ?? step.variable),
            ...(step.default === undefined ? [] : [syntax.text(step.default)]),
          ]);
        emitter.warn(`it does not ask, but reads ${secretVariable(step.variable)}`);
        return emitter.take(step.variable, 'read_secret', [syntax.text(secretVariable(step.variable))]);
      case 'read':
        return this.read(step);
      case 'script':
        throw new Unsupported('it cannot run TypeScript');
      // The standalone languages are frozen, and get no new kinds of step.
      default:
        throw new Unsupported('it has no such step; export the macro as TypeScript instead');
    }
  }

  private key(key: Key): Code {
    const name = this.emitter.syntax.key(resolveKey(key, 'pc'));
    if (name === undefined) throw new Unsupported(`it has no name for the key ${key}`);
    return this.emitter.syntax.text(name);
  }

  private chord({ modifiers, key }: Chord): Code {
    return this.emitter.syntax.list([...modifiers, key].map((each) => this.key(each)));
  }

  private press(chord: Chord, count = 1, interval = 0): Code {
    return count > 1
      ? this.emitter.statement('press_often', [...numbers(count, interval), this.chord(chord)])
      : this.emitter.statement('press', [this.chord(chord)]);
  }

  private type(text: Code, known: string | undefined, interval = 0): Code {
    const warning = this.emitter.typingWarning?.(known);
    if (warning) this.emitter.warn(warning);
    return this.emitter.statement('type_text', [text, ...(interval ? numbers(interval) : [])]);
  }

  private button(button: Button = 'left'): Code {
    const number = typeof button === 'number' ? button : BUTTONS[button];
    if (number > 3 && !(this.emitter.sideButtons && [8, 9].includes(number)))
      throw new Unsupported(`it cannot press button ${number}`);
    return String(number);
  }

  private holding(modifiers: Key[] = [], lines: Lines): Lines {
    const each = (helper: string, keys: Key[]): Lines =>
      keys.map((key) => this.emitter.statement(helper, [this.key(key)]));
    return [...each('key_down', modifiers), ...lines, ...each('key_up', modifiers.toReversed())];
  }

  private focus(target: Target | undefined, previous?: Step): Lines {
    const { emitter, targets } = this;
    if (!target) return [];
    const front = (): Lines =>
      target.window && !target.window.popup ? [emitter.statement('activate', [targets.window(target.window)])] : [];
    if (targets.canFind(target) && emitter.has('focus_element'))
      return [...front(), emitter.statement('focus_element', targets.element(target))];
    if (target.element && target.x === undefined) {
      // Typing into the wrong field is worse than a failed export. So the step is accepted only if the previous step
      // used the same field or pressed Tab, or if the target is a password field.
      const before = previous && 'target' in previous ? previous.target : undefined;
      if (
        before?.element !== target.element &&
        !(previous?.do === 'key' && /^(Shift\+)?Tab$/.test(previous.keys)) &&
        !isPasswordField(target)
      )
        targets.formOf(target, true);
      emitter.warn('it cannot find elements, so the keys go to whatever has the keyboard in that window');
      return front();
    }
    if ((target.element ?? target.picture ?? target.text ?? target.x) === undefined) return front();
    return [...targets.moveTo(target), emitter.statement('click_button', ['1'])];
  }

  /** Writes a pointer move. Its recorded path is followed only while a button is down. */
  private move({ target, path = [], duration = path.at(-1)?.[2] ?? 0, hover }: StepOf<'move'>): Lines {
    const { emitter, targets } = this;
    const drawn = this.buttonsDown > 0 && target.x !== undefined ? path : [];
    if (drawn.length < path.length) emitter.warn('the pointer jumps to the end of its way');
    const way = drawn.flatMap(([x, y, ms], i) => [
      emitter.syntax.sleep(ms - (drawn[i - 1]?.[2] ?? 0)),
      emitter.statement('move_to', targets.point({ ...target, x: target.x! + x, y: target.y! + y })),
    ]);
    const rest = duration - (drawn.at(-1)?.[2] ?? 0);
    return [
      ...way,
      ...(rest > 0 ? [emitter.syntax.sleep(rest)] : []),
      ...targets.moveTo(target, true),
      ...(hover ? [emitter.syntax.sleep(600)] : []),
    ];
  }

  private drag({ target, to, button, modifiers, path = [], duration = 0 }: StepOf<'drag'>): Lines {
    const { emitter, targets } = this;
    const way =
      path.length > 0
        ? path
        : [
            [
              Math.sign((to.x ?? 1) - (target.x ?? 0)) * NUDGE,
              Math.sign((to.y ?? 1) - (target.y ?? 0)) * NUDGE,
              Math.max(NUDGE_MS, duration / 2),
            ],
          ];
    const legs = way.map((point, i) =>
      emitter.statement(
        'glide_by',
        numbers(...point.map((value, axis) => Math.round(value) - Math.round(way[i - 1]?.[axis] ?? 0))),
      ),
    );
    return [
      ...targets.moveTo(target),
      ...this.holding(modifiers, [
        emitter.statement('button_down', [this.button(button)]),
        ...legs,
        ...targets.moveTo(to, true),
        emitter.statement('let_go', [this.button(button)]),
      ]),
    ];
  }

  private command({ command, shell, cwd, env = {} }: StepOf<'launch' | 'run'>): Code {
    const { syntax, phrase, onWindows } = this.emitter;
    const words = command?.map(phrase) ?? ['sh', '-c', shell!].map((word) => syntax.text(word));
    const settings = Object.entries(env).map(([name, value]) =>
      typeof value === 'string' ? syntax.text(`${name}=${value}`) : syntax.join([`${name}=`, { code: phrase(value) }]),
    );
    if (onWindows && (shell !== undefined || cwd !== undefined || settings.length > 0))
      throw new Unsupported('it cannot give a program a shell line, a folder or an environment');
    if (cwd === undefined && settings.length === 0) return syntax.list(words);
    if (cwd !== undefined && !sourceOf(cwd).startsWith('/'))
      this.emitter.warn('its folder counts from where the script is run');
    return syntax.list([
      syntax.text('env'),
      ...(cwd === undefined ? [] : [syntax.text('-C'), phrase(cwd)]),
      syntax.text('--'),
      ...settings,
      ...words,
    ]);
  }

  private window({ action, window, x, y, width, height, outer, title }: StepOf<'window'>): Lines {
    const { emitter } = this;
    if (action === 'focus') emitter.warn('the window is raised as well');
    if (outer) throw new Unsupported('it cannot size a window together with its frame');
    const more =
      action === 'move'
        ? numbers(x!, y!)
        : action === 'resize'
          ? numbers(width!, height!)
          : action === 'rename'
            ? [emitter.phrase(title!)]
            : /OnTop/.test(action)
              ? numbers(Number(action === 'keepOnTop'))
              : [];
    const helper = WINDOW_HELPERS[action];
    return [
      emitter.statement(
        helper,
        [this.targets.window(window), ...more],
        helper.replace('_window', ' a window').replace('keep_on_top', 'keep a window on top'),
      ),
    ];
  }

  private read({ variable, from = 'value', target }: StepOf<'read'>): Lines {
    const { emitter, targets } = this;
    if (isMeasure(from)) throw new Unsupported("it cannot read the pointer's position or the size of the screen");
    if (from === 'match') throw new Unsupported('it cannot read the place of a picture');
    if (from === 'windows' || from === 'windowDetails') throw new Unsupported('it cannot read the numbers of windows');
    if (from === 'system') throw new Unsupported('it cannot read the operating system');
    if (from === 'screen') throw new Unsupported('it cannot read text on the screen');
    if (from === 'clipboard') return emitter.take(variable, 'get_clipboard', []);
    if (from === 'title') return emitter.take(variable, 'title_of', [targets.window(target!.window)]);
    if (from === 'color') return emitter.take(variable, 'pixel_at', targets.point(target!), 'read pixels');
    return emitter.take(variable, 'read_element', [...targets.element(target!), emitter.syntax.text(from)]);
  }
}
