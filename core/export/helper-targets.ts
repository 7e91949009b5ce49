import { escapeRegex, regexOf } from '../base/text/match';
import type { Condition } from '../macro/condition';
import type { StepOf } from '../macro/steps/registry';
import type { Target, WindowMatch } from '../macro/target';
import { rolesOfKind } from '../selectors/kinds';
import { parseSelector } from '../selectors/parse';
import { hasRelations } from '../selectors/selector';
import type { CodeEmitter } from './helper-writer';
import { Unsupported, type Code, type Lines } from './syntax';

const WINDOW_FIELDS = ['title', 'class', 'process', 'pid', 'type', 'popup'] as const;
const NOUNS = { element: 'elements', picture: 'pictures', text: 'text on the screen' };

/** Returns words from which to name a window's constant in the script. */
export function windowWords({ like, title, class: kind, process, popup, focused, saved }: WindowMatch): string {
  if (popup) return popup > 1 ? 'submenu' : 'open menu';
  if (saved !== undefined || focused) return saved ?? 'focused';
  return (like ?? title?.replace(/\\[a-z]|\/\w*$/gi, ' ') ?? kind ?? process ?? '').split(/\s[-–—|]\s/).at(-1)!;
}

/** Writes targets for a language that has helpers, each in the best form that the language has. */
export class HelperTargets {
  constructor(private readonly emitter: CodeEmitter) {}

  pattern(text: string | RegExp | undefined): Code {
    const { syntax } = this.emitter;
    if (text === undefined) return syntax.nothing;
    const regex = typeof text === 'string' ? regexOf(text) : text;
    return regex ? syntax.pattern(regex.source, regex.flags) : this.exactly(text as string);
  }

  window(match: WindowMatch | undefined): Code {
    const { emitter } = this;
    if (!match) return emitter.syntax.nothing;
    if (match.focused) throw new Unsupported('it cannot find a window by its focus');
    if (match.visible) throw new Unsupported('it cannot tell whether a window is visible');
    if (match.saved !== undefined) throw new Unsupported('it cannot find a saved window');
    const given = WINDOW_FIELDS.filter((field) => match[field] !== undefined);
    const lacking = given.filter((field) => !emitter.windowFields.includes(field));
    if (match.twin) emitter.warn('it cannot tell windows with one title apart');
    if (lacking.includes('popup')) throw new Unsupported('it cannot find an open menu');
    if (lacking.length === given.length)
      throw new Unsupported(`it cannot find a window by its ${lacking.join(' or ')}`);
    if (lacking.length > 0 && !match.popup) emitter.warn(`the window's ${lacking.join(' and ')} is not checked`);
    const [title, kind] = (['title', 'class'] as const).map((field) =>
      this.pattern(match.popup || lacking.includes(field) ? undefined : match[field]),
    );
    return emitter.constant(windowWords(match), 'window', 'window_like', [title!, kind!, String(match.popup ?? 0)]);
  }

  /** Whether the language can find a target's element. No language supports relations (row, label) or variables. */
  canFind({ element }: Target): boolean {
    return (
      typeof element === 'string' && this.emitter.has('aim_element') && !parseSelector(element).parts.some(hasRelations)
    );
  }

  /** Chooses how the script locates a target. Warns if the language forces a less reliable method than the macro's. */
  formOf(target: Target, needsPoint: boolean): 'element' | 'picture' | 'point' | 'window' {
    const { emitter } = this;
    if (target.context) emitter.warn('it does not check which page or dialog is open');
    if (typeof target.element === 'object') throw new Unsupported('it cannot put variables into a selector');
    if (target.look) emitter.warn('it uses the recorded place, whatever is drawn there');
    if (this.canFind(target)) return 'element';
    if (target.element && emitter.has('aim_element') && needsPoint && target.x !== undefined) {
      emitter.warn('it cannot find an element by its row or label, so it uses the recorded point');
      return 'point';
    }
    // A picture recorded with a point is only a hint, and may show the control in its hover state.
    const best = target.element
      ? 'element'
      : target.text !== undefined
        ? 'text'
        : target.picture && (target.x === undefined || !needsPoint)
          ? 'picture'
          : undefined;
    if (best === 'picture' && emitter.has('aim_picture')) {
      emitter.warn(
        `the picture must be on the screen exactly as it was taken${target.region ? ', and its region is not used' : ''}`,
      );
      return 'picture';
    }
    if (!best) return target.x === undefined || !needsPoint ? 'window' : 'point';
    if (!needsPoint || target.x === undefined)
      throw new Unsupported(
        `it cannot find ${NOUNS[best]}${needsPoint ? ', and the step has no point to use instead' : ''}`,
      );
    emitter.warn(`it cannot find ${NOUNS[best]}, so it uses the recorded point`);
    return 'point';
  }

  /** Moves the pointer to a target. Unless `passing` is set, the target's window is activated first. */
  moveTo(target: Target | undefined, passing = false): Lines {
    const { emitter } = this;
    if (!target) return [];
    const form = this.formOf(target, true);
    const window = this.window(target.window);
    const front = target.window && !target.window.popup && !passing ? [emitter.statement('activate', [window])] : [];
    const offset = target.offset
      ? [target.offset.x, target.offset.y].map((side) => emitter.syntax.text(String(side)))
      : [];
    if (form === 'element') return [...front, emitter.statement('aim_element', [...this.element(target), ...offset])];
    if (form === 'picture' && target.offset) throw new Unsupported('it cannot aim at a place within a picture');
    if (form === 'picture')
      return [...front, emitter.statement('aim_picture', [window, emitter.picture(target.picture!)])];
    if (form === 'window') return [...front, emitter.statement('aim_middle', [window])];
    return [...front, emitter.statement('move_to', this.point(target))];
  }

  /** Returns a point's origin, x and y. The origin is its window, or else the corner of an enclosing `relativeTo`. */
  point({ window, x, y, frame }: Target): Code[] {
    if (frame) throw new Unsupported("it cannot count from a window's outer corner");
    return [
      (window ? undefined : this.emitter.origin()) ?? this.window(window),
      String(Math.round(x!)),
      String(Math.round(y!)),
    ];
  }

  element({ element, window }: Target): Code[] {
    const { emitter } = this;
    const { syntax } = emitter;
    if (!emitter.has('aim_element')) throw new Unsupported('it cannot find elements');
    if (typeof element !== 'string') throw new Unsupported('it cannot put variables into a selector');
    const { parts } = parseSelector(element);
    if (parts.some(hasRelations)) throw new Unsupported('it cannot find an element by its row, label or contents');
    const written = parts.map(({ axis, role, kind, attributes, states, nth }) => {
      const roles = role ? [role] : kind === undefined ? [] : rolesOfKind(kind);
      if (kind !== undefined && roles.length === 0) throw new Unsupported(`it does not know the role {${kind}}`);
      const tests = [
        ...attributes.map(({ attribute, wanted }) => [
          syntax.text(attribute),
          typeof wanted === 'string' ? this.exactly(wanted) : this.pattern(wanted),
        ]),
        ...states.map(({ state, on }) => [syntax.text(on ? 'is' : 'is not'), syntax.text(state)]),
        ...(axis === 'child' ? [[syntax.text('child'), syntax.nothing]] : []),
        ...(nth === undefined ? [] : [[syntax.text('nth'), String(nth)]]),
      ];
      return syntax.list([syntax.text(roles.join(' ')), ...tests.map((test) => syntax.list(test))]);
    });
    const { role = 'element', attributes } = parts.at(-1)!;
    const name = attributes.find(({ wanted }) => typeof wanted === 'string')?.wanted ?? '';
    return [
      emitter.constant(`${String(name).slice(0, 30)} ${role}`, 'element', 'element_like', [
        this.window(window),
        ...written,
      ]),
    ];
  }

  corner(target: Target, variable: string): Lines {
    const { emitter } = this;
    const form = target.element && !this.canFind(target) ? this.formOf(target, false) : this.formOf(target, true);
    const front =
      target.window && !target.window.popup ? [emitter.statement('activate', [this.window(target.window)])] : [];
    if (form === 'element') return [...front, ...emitter.take(variable, 'element_corner', this.element(target))];
    if (form === 'picture')
      return [
        ...front,
        ...emitter.take(variable, 'picture_corner', [this.window(target.window), emitter.picture(target.picture!)]),
      ];
    return [...front, ...emitter.take(variable, 'corner_at', this.point({ x: 0, y: 0, ...target }))];
  }

  desktopCondition({ present, absent, pixel, color, tolerance = 0 }: Condition): Code {
    const { emitter } = this;
    if (pixel)
      return emitter.call(
        'pixel_is',
        [...this.point(pixel), emitter.syntax.text(color!.toLowerCase()), String(tolerance)],
        'read pixels',
      );
    const target = present ?? absent;
    if (!target) throw new Unsupported('it cannot run TypeScript');
    const form = this.formOf(target, false);
    if (form === 'window' && !target.window) throw new Unsupported('a bare point is always there');
    const window = (): Code => this.window(target.window);
    const there =
      form === 'element'
        ? emitter.call('has_element', this.element(target))
        : form === 'picture'
          ? emitter.call('has_picture', [window(), emitter.picture(target.picture!)])
          : emitter.call('has_window', [window()]);
    return present ? there : emitter.syntax.not(there);
  }

  expectation({
    target,
    value,
    name,
    state = [],
    notState = [],
    count,
    color,
    tolerance,
    baseline,
  }: StepOf<'expect'>): Code {
    const { emitter } = this;
    const { syntax } = emitter;
    if (baseline !== undefined || !target) throw new Unsupported('it cannot check the clipboard or a baseline picture');
    if (color) return this.desktopCondition({ pixel: target, color, tolerance });
    if (!target.element) {
      if (name !== undefined || (count ?? 0) > 0)
        throw new Unsupported('it can check only whether a window or picture is there');
      return this.desktopCondition(count === 0 ? { absent: target } : { present: target });
    }
    const tests = [
      ...Object.entries({ value, name }).flatMap(([field, wanted]) =>
        wanted === undefined ? [] : [[syntax.text(field), this.pattern(wanted)]],
      ),
      ...[...state.map((each) => ['is', each]), ...notState.map((each) => ['is not', each])].map((test) =>
        test.map((word) => syntax.text(word)),
      ),
    ];
    return emitter.call('element_fits', [
      ...this.element(target),
      String(count ?? 1),
      ...tests.map((test) => syntax.list(test)),
    ]);
  }

  private exactly(text: string): Code {
    return this.emitter.syntax.pattern(`^${escapeRegex(text)}$`, '');
  }
}
