// Fills in a match's text. As in espanso, each variable is evaluated once, after those that it needs.

import { quote } from '../../base/text/format';
import type { Lowering } from '../script/lowering';
import { SkippedLineError } from '../unread';
import { WORD, type Match, type MatchFile, type Variable } from './matches';
import type { Remarks } from './remarks';
import { joined, literalsOf, mapLiterals, type Text } from './text';
import { textOf, type Fields, type YamlNode } from './yaml';

const REFERENCE = new RegExp(`\\{\\{\\s*(${WORD}+)(?:\\.(${WORD}+))?\\s*\\}\\}`, 'u');
/** Writing this many characters counts as one operation. */
const CHARACTERS_PER_OPERATION = 32;

/** A form has a text for each of its fields. */
export type Output = Text | Map<string, Text>;

/** What a type of variable works with. */
export interface Evaluation {
  name: string;
  params: Fields;
  scope: Scope;
  lowering: Lowering;
  /** The text of a parameter, with other variables filled in. */
  fill: (node: YamlNode | undefined, name: string) => Text;
  remark: (text: string) => void;
}

export type Extension = (evaluation: Evaluation) => Output;

export interface Context {
  file: MatchFile;
  extensions: ReadonlyMap<string, Extension>;
  lowering: Lowering;
  remarks: Remarks;
}

const unescape = (text: string): string => text.replaceAll('\\{\\{', '{{').replaceAll('\\}\\}', '}}');

export class Scope {
  readonly outputs = new Map<string, Output>();
  private readonly started = new Set<string>();
  private readonly locals: Map<string, Variable>;

  /** `callers` are the matches that have this one as a variable. */
  constructor(
    private readonly match: Match,
    private readonly context: Context,
    private readonly callers: readonly Match[] = [],
  ) {
    const own = match.variables.filter(({ type }) => type !== 'global');
    this.locals = new Map(own.map((variable) => [variable.name, variable]));
    this.spend(own.length);
    if (this.locals.size < own.length) throw new SkippedLineError('two of its variables have the same name');
  }

  render(): Text {
    const { body, variables } = this.match;
    // espanso evaluates all of a match's variables, unless its text uses none.
    if (REFERENCE.test(body)) for (const { name } of variables) this.evaluate(name);
    return this.fill(body);
  }

  /** The text of the match that has this trigger. */
  renderOther(trigger: string): Text {
    const other = this.context.file.byTrigger.get(trigger);
    if (!other) throw new SkippedLineError(`no match that can be imported from this file has ${quote(trigger)}`);
    const callers = [...this.callers, this.match];
    if (callers.includes(other)) throw new SkippedLineError(`the match ${quote(trigger)} uses itself`);
    return new Scope(other, this.context, callers).render();
  }

  spend(operations: number): void {
    const { budget, source } = this.context.lowering;
    budget.spend(operations, source.line);
  }

  private fill(written: string): Text {
    const split = written.split(REFERENCE);
    const parts: Text[] = [];
    for (let at = 0; at < split.length; at += 3) {
      const [literal, name, field] = split.slice(at, at + 3);
      const part = [literal!, ...(name === undefined ? [] : this.valueOf(name, field))];
      this.spend(part.length + literalsOf(part).join('').length / CHARACTERS_PER_OPERATION);
      parts.push(part);
    }
    return mapLiterals(joined(parts.flat()), unescape);
  }

  private valueOf(name: string, field?: string): Text {
    const output = this.evaluate(name);
    if (!(output instanceof Map)) return output;
    if (field === undefined) throw new SkippedLineError(`${quote(name)} is a form, so one of its fields must be named`);
    return output.get(field) ?? [];
  }

  private evaluate(name: string): Output {
    const { file, extensions, lowering, remarks } = this.context;
    const done = this.outputs.get(name);
    if (done) return done;
    const variable = this.locals.get(name) ?? file.globals.get(name);
    if (!variable)
      throw new SkippedLineError(
        `this file has no variable ${quote(name)}; if another has it, copy it to "global_vars"`,
      );
    if (this.started.has(name)) throw new SkippedLineError(`the variable ${quote(name)} needs itself`);
    this.started.add(name);
    if (variable.isFromOtherFile)
      remarks.add(this.match.source.line, `The variable ${quote(name)} was taken from another file in this folder.`);
    const extension = extensions.get(variable.type);
    if (!extension) throw new SkippedLineError(`variables of the type ${quote(variable.type)} are not imported`);
    const output = lowering.budget.nested(lowering.source.line, () => {
      this.spend(variable.dependsOn.length);
      for (const other of variable.dependsOn) this.evaluate(other);
      return extension({
        name,
        params: variable.params,
        scope: this,
        lowering,
        fill: (node, key) => {
          const text = textOf(node, key);
          this.spend(text.length / CHARACTERS_PER_OPERATION);
          return variable.injects ? this.fill(text) : [text];
        },
        remark: (text) => remarks.add(this.match.source.line, text),
      });
    });
    this.outputs.set(name, output);
    return output;
  }
}
