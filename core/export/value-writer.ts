import { quote } from '../base/text/format';
import { regexOf } from '../base/text/match';
import { parseTemplate } from '../base/text/template';
import type { Condition } from '../macro/condition';
import type { TextValue } from '../macro/fields';
import { variablesUsedBy } from '../macro/steps/inspect';
import { contentOf, isFormula, type Content } from '../macro/text-value';
import { requiredSecrets } from '../play/variables/variables';
import type { FilesPort } from '../ports/files';
import type { Companion } from './kinds';
import { Names } from './names';
import { stepsOf, type Plan } from './plan';
import { Remarks } from './remarks';
import { commentLines, Unsupported, type Code, type Lines, type Syntax } from './syntax';

export interface WriterOptions {
  plan: Plan;
  files: FilesPort;
  /** The language, as it is called in messages. */
  title: string;
  /** The prefix for the names of the script's companion files. */
  stem: string;
  /** The variables that nothing in the macro gives a value. */
  needed: string[];
}

/** Writes the values of a script: its variables, inputs, texts, conditions, and the files that go beside it. */
export abstract class ValueWriter {
  protected readonly names: Names;
  protected readonly remarks = new Remarks();
  /** Lines for the top of the script. */
  protected readonly constants: Lines = [];
  /** The identifier of each variable. Internal variables start with `{`, which a user's variable cannot. */
  protected readonly ids = new Map<string, string>();
  /** The variables that any step reads. */
  protected readonly read: Set<string>;
  protected readonly companions: Companion[] = [];
  protected plan: Plan;

  constructor(
    protected readonly syntax: Syntax,
    protected readonly setting: WriterOptions,
    reserved: string,
  ) {
    this.names = new Names(syntax, reserved);
    this.plan = setting.plan;
    this.read = new Set(
      [...stepsOf(this.plan)].flatMap((step) => [
        ...variablesUsedBy(step),
        ...(step.do === 'type' && step.secret
          ? [step.secret]
          : step.do === 'set' && step.add !== undefined
            ? [step.variable]
            : []),
      ]),
    );
  }

  /** Writes a condition that inspects the desktop or runs code. */
  protected abstract desktopCondition(condition: Condition): Code;
  protected abstract matches(value: Code, pattern: RegExp): Code;
  protected abstract compare(value: Code, side: 'below' | 'above', limit: number): Code;
  protected abstract input(name: string, given: { secret: true } | { fallback?: string }): Lines;
  protected abstract beside(file: Code): Code;

  protected comment(text: string): Lines {
    return commentLines(this.syntax.commentMark, text);
  }

  protected declarations(): Lines {
    return [...this.ids.values()].map((id) => this.syntax.declare(id, this.syntax.text('')));
  }

  protected idOf(variable: string): string {
    if (!this.ids.has(variable)) this.ids.set(variable, this.names.fresh(variable));
    return this.ids.get(variable)!;
  }

  protected valueOf(variable: string): Code {
    return this.syntax.variable(this.idOf(variable));
  }

  /** Writes a variable's value, or an empty string if it has none yet. */
  protected valueOrEmpty(variable: string): Code {
    return this.valueOf(variable);
  }

  protected assign(variable: string, value: Code): Code {
    return this.syntax.assign(this.idOf(variable), value);
  }

  /** Writes a formula, as a text or as a condition. Only Pianola's own API can compute one. */
  protected formula(_source: string, _as: 'text' | 'condition'): Code {
    throw new Unsupported('it cannot compute a formula; export to TypeScript instead');
  }

  protected phrase(phrase: TextValue): Code {
    if (isFormula(phrase)) return this.formula(phrase.formula, 'text');
    if (typeof phrase === 'string') return this.syntax.text(phrase);
    const parts = parseTemplate(phrase.template).map((part) =>
      typeof part === 'string' ? part : { code: this.valueOf(part.variable) },
    );
    if (parts.length === 1 && typeof parts[0] === 'object') return parts[0].code;
    return parts.every((part) => typeof part === 'string') ? this.syntax.text(parts.join('')) : this.syntax.join(parts);
  }

  protected content(step: Content): Code {
    return this.phrase(contentOf(step));
  }

  /** Adds a companion file, and returns the code for its path. */
  protected companion(extension: string, content: { copyOf: string } | { text: string }): Code {
    const known =
      'copyOf' in content && this.companions.find((each) => 'copyOf' in each && each.copyOf === content.copyOf);
    const name = known ? known.name : `${this.setting.stem}-${this.companions.length + 1}.${extension}`;
    if (!known) this.companions.push({ name, ...content });
    return this.beside(this.syntax.text(name));
  }

  protected picture(path: string): Code {
    return this.companion('png', { copyOf: this.setting.files.resolve(path, this.plan.source) });
  }

  protected condition(condition: Condition): Code {
    const { syntax } = this;
    const { all, any, not, variable, is, below, above } = condition;
    if (all ?? any) return syntax[all ? 'all' : 'any']((all ?? any!).map((part) => this.condition(part)));
    if (not) return syntax.not(this.condition(not));
    if (condition.formula !== undefined) return this.formula(condition.formula, 'condition');
    if (variable === undefined) return this.desktopCondition(condition);
    const value = this.valueOf(variable);
    const regex = is === undefined ? undefined : regexOf(is);
    const tests = [
      ...(is === undefined ? [] : [regex ? this.matches(value, regex) : syntax.equals(value, syntax.text(is))]),
      ...(above === undefined ? [] : [this.compare(value, 'above', above)]),
      ...(below === undefined ? [] : [this.compare(value, 'below', below)]),
    ];
    return tests.length > 1 ? syntax.all(tests) : tests[0]!;
  }

  protected inputs(): Lines {
    const { macro, tables } = this.plan;
    const table = tables.get(macro);
    const lacking = (name: string): boolean => typeof table !== 'object' || !table.columns.includes(name);
    const defaults = new Map(Object.entries(macro.variables ?? {}));
    const names = new Set([...this.setting.needed, ...defaults.keys()]);
    const secrets = requiredSecrets({ steps: [...stepsOf(this.plan)] });
    return [
      ...[...names]
        .filter(lacking)
        .flatMap((name) =>
          this.remarks.about(`The variable ${quote(name)}`, () => this.input(name, { fallback: defaults.get(name) })),
        ),
      ...secrets.filter(lacking).flatMap((name) => this.input(name, { secret: true })),
    ];
  }
}
