// Translates the structure of a shell script into the statements of the shared lowering. Every command becomes a
// statement that sets the shell's status, and `if`, `&&` and the loops test that status.

import type * as bash from 'unbash';
import type { Builtin } from '../script/language';
import { not } from '../script/operators';
import { call, literal, type Expression, type ScriptFunction, type Source, type Statement } from '../script/syntax';
import { isKind, list, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { isNonZero } from './arithmetic';
import {
  IN_BACKGROUND,
  LAST_PROGRAM_NOTE,
  callsInputTool,
  inOtherFolder,
  isFollowedBySleep,
  isPlainSleep,
  lowerDuringSleep,
  startsWithSleep,
} from './background';
import { BUILTINS, statusOf } from './builtins';
import { DECLARATIONS, lowerCommand, type ShellFunction } from './command';
import { both, either, extendedTest } from './conditions';
import { expandText, expandWords } from './expand';
import { matches, patternOf } from './patterns';
import { lowerPipeline } from './pipeline';
import { STATUS, SUCCEEDED, handling, ignoring, succeed, type Place } from './place';
import { printedBefore } from './read';
import { streamsOf } from './redirections';
import { selectLoop } from './select';
import { Shell, functionKey, isSuccess, status, variableKey, type ShellFile, type StatusUse } from './shell';
import type { Truth } from './text';
import { countedLoop, forEachLoop, whileLoop } from './translate-loops';

const doesNothing = (node: bash.PipelineNode): boolean =>
  node.type === 'Command' && ['true', ':', 'echo', 'printf'].includes(node.name?.text ?? '');
const codeFor = (body: Statement[]): ScriptFunction => ({
  kind: 'function',
  name: 'the command',
  parameters: [],
  body,
});

/** No step does what `windowmap` does, but activating the same window on the next line shows it anyway. */
function isOnlyMapped(line: string, next: string): boolean {
  const window = /^xdotool windowmap (?:--sync )?("?\$\{?\w+\}?"?)$/.exec(line)?.[1];
  return window !== undefined && window === /^xdotool windowactivate (?:--sync )?(\S+)/.exec(next)?.[1];
}

export class Translator {
  /** Words are expanded when their command is lowered, so each command is a built-in of its own. */
  readonly builtins = new Map<string, Builtin>();
  private temporaries = 0;

  constructor(private readonly file: ShellFile) {}

  lowered(work: (shell: Shell) => Value | void): Expression {
    const name = `command:${this.builtins.size}`;
    this.builtins.set(name, (_, lowering) => work(new Shell(lowering, this.file)));
    return call(name);
  }

  code(statements: readonly bash.Statement[], place: Place): ScriptFunction {
    return codeFor(this.list(statements, place));
  }

  list(statements: readonly bash.Statement[], place: Place): Statement[] {
    const reordered = place.isFinal ? this.jobBeforeProgram(statements, place) : undefined;
    if (reordered) return reordered;
    return statements.flatMap((statement, i): Statement[] => {
      const { command, background } = statement;
      const next = statements[i + 1];
      const own = !next ? place : place.sourceOf(next).text.includes('$?') ? handling(place) : ignoring(place);
      if (next && isOnlyMapped(place.sourceOf(statement).text, place.sourceOf(next).text)) return [];
      const name = command.type === 'Command' ? (command.name?.value ?? '') : 'xdotool';
      const isOwnJob = name === 'xdotool' || name === 'xte' || this.file.functions.has(name);
      if (!background && name === 'read' && command.type === 'Command')
        return this.command(command, own, false, printedBefore(statements, i));
      // If nothing follows a job, it makes no difference that it runs in the background.
      if (!background || (own.isFinal && isOwnJob)) return this.node(command, own);
      const commands = command.type === 'Command' || callsInputTool(command) ? undefined : inOtherFolder(command);
      // The process id of the job would be lost with its subshell.
      if (commands && !this.file.usesJobs) {
        const code = codeFor(commands.flatMap((each) => this.command(each, ignoring(place), each === commands.at(-1))));
        return this.withStatus(place.sourceOf(statement), own, (shell) => shell.subshell(code));
      }
      if ((isOwnJob || callsInputTool(command)) && isFollowedBySleep(statements, i)) {
        const code = codeFor(this.node(command, own));
        return this.withStatus(place.sourceOf(statement), own, (shell) => lowerDuringSleep(shell, code));
      }
      if (command.type === 'Command') return this.command(command, own, true);
      return this.gap(place.sourceOf(statement), IN_BACKGROUND);
    });
  }

  /**
   * A script may end with a job that waits and then sends input, and with the program that this input is for. Only
   * pauses may follow. The macro starts that program first. Gives undefined for any other end.
   */
  private jobBeforeProgram(statements: readonly bash.Statement[], place: Place): Statement[] | undefined {
    const end = statements.findLastIndex((statement) => !isPlainSleep(statement)) + 1;
    const [job, last] = statements.slice(0, end).slice(-2);
    if (!job?.background || last?.command.type !== 'Command' || !callsInputTool(job) || !startsWithSleep(job.command))
      return undefined;
    const name = last.command.name?.value ?? 'sleep';
    if (callsInputTool(last) || name === 'sleep' || (name !== 'exec' && BUILTINS.has(name))) return undefined;
    return [
      ...this.list(statements.slice(0, end - 2), ignoring(place)),
      ...this.command(last.command, ignoring(place), true),
      this.effect(place.sourceOf(last), ({ lowering }) => lowering.note(LAST_PROGRAM_NOTE)),
      ...this.node(job.command, end < statements.length ? ignoring(place) : place),
      ...this.list(statements.slice(end), place),
    ];
  }

  private gap(source: Source, cause: string): Statement[] {
    return [{ kind: 'gap', source, cause, assigns: [STATUS] }];
  }

  effect(source: Source, work: (shell: Shell) => void): Statement {
    return { kind: 'evaluate', source, expression: this.lowered((shell) => void work(shell)) };
  }

  temporary(name: string): string {
    return `${this.temporaries++}:${name}`;
  }

  /** A statement that sets the status, and obeys `set -e`. If it is a gap, the variables in `assigns` become unknown. */
  private withStatus(
    source: Source,
    place: Place,
    work: (shell: Shell, use: StatusUse) => Value,
    assigns: string[] = [],
  ): Statement[] {
    const keys = assigns.map(variableKey);
    const value = this.lowered((shell) => {
      const inherited = shell.get('use');
      const use =
        place.use !== 'inherited' ? place.use : typeof inherited === 'string' ? (inherited as StatusUse) : 'ignored';
      const result = work(shell, use);
      const ok = isSuccess(result);
      if (use === 'ignored' && shell.get('errexit') !== null && ok !== true && !isKind(ok, 'unknown'))
        shell.lowering.choose(both(shell.get('errexit') as Truth, not(ok)), () => shell.exit(status(false)));
      return list([result, ...keys.map((key) => shell.lowering.get(key))]);
    });
    return [{ kind: 'assign', source, names: [STATUS, ...keys], value }];
  }

  private command(node: bash.Command, place: Place, isBackground = false, printed?: string): Statement[] {
    const source = place.sourceOf(node);
    const { within } = place;
    const name = node.name?.text ?? '';
    const words = node.args.filter((arg) => arg.type === 'Word');
    if (name === 'break' || name === 'continue') {
      const levels = words[0]?.value ?? '1';
      if (!/^[1-9]\d?$/.test(levels)) return this.gap(source, 'the number of loops to leave must be written out');
      return [succeed(source), { kind: name, source, levels: Number(levels) }];
    }
    if (name === 'return') {
      if (!within) return this.gap(source, '"return" is not imported outside a function');
      const value = this.lowered((shell) => statusOf(shell, expandWords(shell, words)));
      return [
        { kind: 'assign', source, names: STATUS, value },
        { kind: 'return', source },
      ];
    }
    const assignments = name === '' ? node.prefix : DECLARATIONS.includes(name) ? node.args : [];
    if (['local', 'declare', 'typeset'].includes(name) && !words.some(({ text }) => /^-\w*g/.test(text)))
      for (const arg of node.args) within?.own.add(arg.type === 'Word' ? arg.value : arg.name);
    const assigns = assignments.flatMap((each) => (each.type === 'Assignment' ? [each.name] : []));
    return this.withStatus(
      source,
      place,
      (shell, use) => lowerCommand(shell, node, { use, within, isBackground, printedBefore: printed }),
      assigns,
    );
  }

  node(node: bash.Statement['command'] | bash.CompoundList, place: Place): Statement[] {
    const source = place.sourceOf(node);
    switch (node.type) {
      case 'Command':
        return this.command(node, place);
      case 'CompoundList':
        return this.list(node.commands, place);
      case 'BraceGroup':
        return this.node(node.body, place);
      case 'Subshell': {
        const code = codeFor(this.node(node.body, place));
        return this.withStatus(source, place, (shell) => shell.subshell(code));
      }
      case 'Pipeline':
        return this.pipeline(node, place, source);
      case 'AndOr': {
        // "|| true" and "|| echo" do not provide for a missing window.
        const lastOr = node.operators.findLastIndex(
          (operator, i) => operator === '||' && !doesNothing(node.commands[i + 1]!),
        );
        return node.commands.flatMap((command, i) => {
          const use = i <= lastOr || place.use === 'handled' ? 'handled' : 'chained';
          const body = this.node(command, i === node.operators.length ? place : { ...place, use, isFinal: false });
          if (i === 0) return body;
          const [then, otherwise] = node.operators[i - 1] === '&&' ? [body, []] : [[succeed(source)], body];
          return { kind: 'if', source: place.sourceOf(command), condition: SUCCEEDED, then, else: otherwise };
        });
      }
      case 'If':
        return [node, ...node.elif].reduceRight(
          (otherwise, branch): Statement[] => [
            ...this.node(branch.clause, handling(place)),
            {
              kind: 'if',
              source: place.sourceOf(branch),
              condition: SUCCEEDED,
              then: this.node(branch.then, place),
              else: otherwise,
            },
          ],
          node.else ? this.node(node.else, place) : [succeed(source)],
        );
      case 'While':
        return whileLoop(this, node, place, source);
      case 'For':
        return forEachLoop(this, node, place, source);
      case 'Select':
        return selectLoop({
          source,
          name: node.name.value,
          words: node.wordlist ?? [],
          body: this.node(node.body, ignoring(place)),
          items: this.temporary('menu'),
          lowered: this.lowered.bind(this),
        });
      case 'ArithmeticFor':
        return countedLoop(this, node, place, source);
      case 'Case':
        return this.cases(node, place, source);
      case 'TestCommand':
        return this.withStatus(source, place, (shell) =>
          status(shell.with('purpose', 'test', () => extendedTest(shell, node.expression))),
        );
      case 'ArithmeticCommand':
        return this.withStatus(source, place, (shell) => status(isNonZero(shell, node.expression)));
      case 'Function': {
        const within: ShellFunction = {
          kind: 'function',
          name: node.name.value,
          parameters: [],
          body: [],
          own: new Set(),
        };
        within.body = this.node(node.body, { ...place, use: 'inherited', within, isFinal: false });
        return [{ kind: 'assign', source, names: functionKey(within.name), value: literal(within) }, succeed(source)];
      }
      case 'Redirected':
        return this.redirected(node, place, source);
      default:
        return this.gap(source, `"${node.type.toLowerCase()}" is not imported`);
    }
  }

  private pipeline({ commands, prefixes }: bash.Pipeline, place: Place, source: Source): Statement[] {
    const isNegated = prefixes.filter(({ type }) => type === 'Negation').length % 2 === 1;
    const own = isNegated ? handling(place) : place;
    const stages = commands.map((command) => this.node(command, { ...own, isFinal: false }));
    const codes = stages.map(codeFor);
    const body =
      stages.length > 1
        ? this.withStatus(source, own, (shell) => lowerPipeline(shell, codes, commands))
        : (stages[0] ?? []);
    return isNegated
      ? [...body, ...this.withStatus(source, own, (shell) => status(not(isSuccess(shell.get('status')))))]
      : body;
  }

  private cases({ word, items }: bash.Case, place: Place, source: Source): Statement[] {
    if (items.some(({ terminator = ';;' }) => terminator !== ';;'))
      return this.gap(source, '";&" and ";;&" are not imported');
    const subject = this.temporary('case');
    const branches = items.reduceRight((otherwise, item): Statement[] => {
      const condition = this.lowered((shell) =>
        item.pattern.map((each) => matches(shell.lowering.get(subject), patternOf(shell, each))).reduce(either, false),
      );
      return [
        { kind: 'if', source: place.sourceOf(item), condition, then: this.node(item.body, place), else: otherwise },
      ];
    }, []);
    const value = this.lowered((shell) => shell.with('purpose', 'test', () => expandText(shell, word)));
    return [{ kind: 'assign', source, names: subject, value }, succeed(source), ...branches];
  }

  private redirected({ command, redirects }: bash.Redirected, place: Place, source: Source): Statement[] {
    const streams = (['input', 'output'] as const).filter((name) =>
      redirects.some(
        ({ operator, descriptor }) =>
          (name === 'input') === operator.startsWith('<') &&
          !(descriptor?.type === 'FileDescriptor' && descriptor.value === 2),
      ),
    );
    const saved = streams.map((name) => this.temporary(name));
    const open = this.effect(source, (shell) => {
      for (const [i, name] of streams.entries()) shell.lowering.set(saved[i]!, shell.get(name));
      const { input, output } = shell.with('streamed', true, () => streamsOf(shell, redirects));
      if (output) throw new SkippedLineError('writing the output of several commands to a file is not imported');
      if (input !== undefined) shell.set('input', input);
      if (output === null) shell.set('output', null);
    });
    const close = this.effect(source, (shell) => {
      for (const [i, name] of streams.entries()) shell.set(name, shell.lowering.get(saved[i]!));
    });
    return [open, ...this.node(command, place), close];
  }
}
