import { regexOf } from '../../base/text/match';
import type { Amount, TextValue } from '../../macro/fields';
import type { ApiCall } from '../../macro/steps/define';
import { outputsOf } from '../../macro/steps/inspect';
import { definitionOf, type StepOf } from '../../macro/steps/registry';
import { isMeasure, type Measure } from '../../macro/steps/variables';
import type { Target, WindowMatch } from '../../macro/target';
import { contentOf, type Content } from '../../macro/text-value';
import { isPasswordField } from '../helper-actions';
import type { Code, Lines } from '../syntax';
import type { Action } from '../writer';
import { Raw } from './literal';

/** The operations that the writer provides to the code that writes one step. */
export interface ScriptEmitter {
  /** Writes a call, and imports the first name in `callee` if it is in the API. Trailing `{}` arguments are dropped. */
  call(callee: Code, ...args: unknown[]): Code;
  target(target: Target, fallback?: 'point'): Code;
  window(match: WindowMatch): Raw;
  phrase(phrase: TextValue): Raw;
  valueOf(variable: string): Raw;
  assign(variable: string, value: Code): Code;
  beside(file: Raw): Raw;
  picture(path: string): Raw;
  /** Offsets a point or region that has no window by the enclosing `relativeTo` origin, if there is one. */
  placed<Place extends { x?: number; y?: number }>(place?: Place): object | undefined;
  /** The name of the enclosing `relativeTo` origin, if there is one. */
  origin(): Code | undefined;
  script(step: StepOf<'script'>): Lines;
  /** Writes a step that the API has no function for. */
  playAsMacro(step: Action): Lines;
  fresh(name: string): string;
  /** Writes any value as JavaScript. */
  literal(value: unknown): Code;
}

/** A pattern as a script would write it. */
export const asPattern = (text?: string): string | RegExp | undefined =>
  text === undefined ? undefined : (regexOf(text) ?? text);

/** The call that gives each measure, and the property of its result. */
const MEASURE_CALLS: Record<Measure, [callee: string, property: string]> = {
  pointerX: ['mouse.position', '.x'],
  pointerY: ['mouse.position', '.y'],
  screenWidth: ['screen.monitors', '[0]!.width'],
  screenHeight: ['screen.monitors', '[0]!.height'],
};

const isPoint = (target?: Target): boolean =>
  !!target && Object.keys(target).every((field) => field === 'x' || field === 'y');

/** Writes an action as calls of the script API. Only the kinds that one plain call cannot express have a case. */
export function writeAction(step: Action, emitter: ScriptEmitter): Lines {
  const { timeout, fallback } = step;
  const target = 'target' in step ? step.target : undefined;
  const awaited = (callee: Code, ...args: unknown[]): Code => `await ${emitter.call(callee, ...args)}`;
  const does = (callee: Code, ...args: unknown[]): Lines => [`${awaited(callee, ...args)};`];
  /** Returns `method` on the step's target, or the `device` function if the step has no target. */
  const on = (method: string, device = ''): Code => (target ? `${emitter.target(target, fallback)}.${method}` : device);
  const point = (): unknown[] => Object.values(emitter.placed({ x: target!.x, y: target!.y })!);
  const amount = (value: Amount): Code =>
    typeof value === 'number' ? String(value) : emitter.call('numberOf', emitter.phrase(value));
  switch (step.do) {
    case 'type': {
      const replace = step.secret && isPasswordField(target) ? does(on('press'), 'CmdOrCtrl+A', { timeout }) : [];
      return [
        ...replace,
        ...does(
          on('type', 'keyboard.type'),
          step.secret ? emitter.valueOf(step.secret) : emitter.phrase(contentOf(step)),
          {
            interval: step.interval,
            timeout,
          },
        ),
      ];
    }
    case 'move': {
      const { duration, path, hover } = step;
      return isPoint(target) && !path && !hover
        ? does('mouse.move', ...point(), { duration })
        : does(on('moveTo'), { duration, path, hover, timeout });
    }
    case 'moveBy':
      return does('mouse.moveBy', step.dx ?? 0, step.dy ?? 0, { duration: step.duration });
    case 'moveTo': {
      const { window, frame, relative, duration } = step;
      const origin = window || relative ? undefined : emitter.origin();
      const [x, y] = (['x', 'y'] as const).map(
        (axis) => new Raw(`${origin ? `${origin}.${axis} + ` : ''}${amount(step[axis])}`),
      );
      return does('mouse.moveTo', x, y, {
        window: window && emitter.window(window),
        frame,
        relative,
        duration,
        timeout,
      });
    }
    case 'click': {
      const { button, count, modifiers, hold, interval, becomes, navigates, leadsTo } = step;
      const options = { button, count, modifiers, hold, interval, becomes, navigates, leadsTo, timeout };
      return isPoint(target) ? does('mouse.click', ...point(), options) : does(on('click', 'mouse.click'), options);
    }
    case 'mouseDown':
    case 'mouseUp':
      return does(
        on(step.do, step.do === 'mouseDown' ? 'mouse.down' : 'mouse.up'),
        ...(step.button === undefined && timeout === undefined ? [] : [step.button ?? 'left', { timeout }]),
      );
    case 'scroll':
      return does(on('scroll', 'mouse.scroll'), step.dx ?? 0, step.dy ?? 0, {
        modifiers: step.modifiers,
        interval: step.interval,
        timeout,
      });
    case 'launch':
    case 'run':
      return program(step, emitter);
    case 'window': {
      const { action, x, y, width, height, outer, title } = step;
      const args =
        {
          move: [x, y],
          resize: [width, height],
          rename: [title === undefined ? '' : emitter.phrase(title)],
          keepOnTop: [true],
          stopKeepingOnTop: [false],
        }[action as string] ?? [];
      const change = does(
        `${emitter.call('windows.find', emitter.window({ ...step.window, popup: undefined }), { timeout })}.${action === 'stopKeepingOnTop' ? 'keepOnTop' : action}`,
        ...args,
        { outer, timeout },
      );
      // Unlike `windows.find`, a target first waits for the input that may move the focus.
      if (!step.window.focused) return change;
      return [...does(`${emitter.target({ window: step.window })}.waitFor`, { timeout }), ...change];
    }
    case 'screenshot':
      return does(on('screenshot', 'screen.screenshot'), emitter.beside(emitter.phrase(step.file)), {
        region: target ? step.region : emitter.placed(step.region),
        timeout,
      });
    case 'wait':
      return does('sleep', new Raw(amount(step.ms)), ...(step.maxMs ? [step.maxMs] : []));
    case 'expect': {
      const { value, name, state, notState, count, clipboard, color, tolerance, baseline, region, differing } = step;
      if (clipboard !== undefined) return does('clipboard.expect', asPattern(clipboard), { timeout });
      if (color) return does(on('expect'), { color, tolerance }, { timeout });
      if (baseline)
        return does(
          on('expect', 'screen.expect'),
          {
            baseline: emitter.picture(baseline),
            region: target ? region : emitter.placed(region),
            tolerance,
            differing,
          },
          { timeout },
        );
      return does(
        on('expect'),
        { value: asPattern(value), name: asPattern(name), state, notState, count },
        { timeout },
      );
    }
    case 'read': {
      const { from = 'value', region } = step;
      if (from === 'match' || from === 'frame' || from === 'windows' || from === 'windowDetails' || from === 'system')
        return emitter.playAsMacro(step);
      if (isMeasure(from)) {
        const [callee, property] = MEASURE_CALLS[from];
        return [emitter.assign(step.variable, `String((${awaited(callee)})${property})`)];
      }
      const value =
        from === 'clipboard'
          ? awaited('clipboard.get')
          : target
            ? awaited(on('read'), from, { region, timeout })
            : awaited('screen.readText', { region: emitter.placed(region) });
      return [emitter.assign(step.variable, value)];
    }
    case 'readSentence': {
      const reading = awaited(on('readSentence'), step.sentence, { acceptOld: step.acceptOld, timeout });
      const parts = emitter.fresh('parts');
      const kept = outputsOf(step).map((name) => emitter.assign(name, `${parts}[${JSON.stringify(name)}]!`));
      return [`const ${parts} = ${reading};`, ...kept];
    }
    case 'readTable': {
      const { headings, maxPages, mayBeOnePage, mayBeEmpty } = step;
      const next = step.next && new Raw(emitter.target(step.next));
      const table = awaited(on('readTable'), { next, headings, maxPages, mayBeOnePage, mayBeEmpty, timeout });
      return [emitter.assign(step.variable, `JSON.stringify(${table})`)];
    }
    case 'saveTable': {
      const table = new Raw(`JSON.parse(${emitter.valueOf(step.table).code})`);
      return does('saveTable', emitter.beside(emitter.phrase(step.file)), table, { overwrite: step.overwrite });
    }
    case 'script':
      return emitter.script(step);
    default: {
      const { api } = definitionOf(step);
      if (step.do === 'saveWindow' && step.number !== undefined) return emitter.playAsMacro(step);
      return api ? writeApiCall(step, api, emitter) : emitter.playAsMacro(step);
    }
  }
}

/** The argument that stands for one of a step's fields. */
function argumentOf(step: Action, name: string, emitter: ScriptEmitter): unknown {
  const { fields } = definitionOf(step);
  if (name === 'text' && fields.template) return emitter.phrase(contentOf(step as Content));
  const value: unknown = step[name as keyof Action];
  const type = value === undefined ? undefined : fields[name]?.type;
  if (type === 'value') return emitter.phrase(value as TextValue);
  if (type === 'file') return emitter.beside(emitter.phrase(value as TextValue));
  if (type === 'window') return emitter.window(value as WindowMatch);
  return type === 'target' ? new Raw(emitter.target(value as Target)) : value;
}

/** Writes the call that a step's definition names. */
function writeApiCall(step: Action, api: ApiCall, emitter: ScriptEmitter): Lines {
  const target = 'target' in step ? step.target : undefined;
  const callee = target && api.method ? `${emitter.target(target, step.fallback)}.${api.method}` : api.call!;
  const args = (api.args ?? []).map((name) => argumentOf(step, name, emitter));
  const options = (api.options ?? []).map((name) => [name, argumentOf(step, name, emitter)]);
  if (options.length > 0) args.push(Object.fromEntries(options));
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  const call = `await ${emitter.call(callee, ...args)}`;
  const variable = api.result && (step[api.result as keyof Action] as string | undefined);
  return [variable ? emitter.assign(variable, call) : `${call};`];
}

function program(step: StepOf<'launch' | 'run'>, emitter: ScriptEmitter): Lines {
  const command = step.command?.map((word) => emitter.phrase(word)) ?? { shell: step.shell };
  const env =
    step.env && Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, emitter.phrase(value)]));
  const options = { cwd: step.cwd === undefined ? undefined : emitter.beside(emitter.phrase(step.cwd)), env };
  if (step.do === 'launch') return [`await ${emitter.call('programs.launch', command, options)};`];
  const { variable, exitVariable, input, timeout } = step;
  const run = `await ${emitter.call('programs.run', command, { ...options, input: input === undefined ? undefined : emitter.phrase(input), check: exitVariable ? false : undefined, timeout })}`;
  if (!variable && !exitVariable) return [`${run};`];
  const result = emitter.fresh('outcome');
  return [
    `const ${result} = ${run};`,
    ...(exitVariable ? [emitter.assign(exitVariable, `String(${result}.exitCode)`)] : []),
    ...(variable ? [emitter.assign(variable, `${result}.stdout.replace(/\\r?\\n$/, '')`)] : []),
  ];
}
