// Reads a whole script: its directives, functions, labels, hotkeys and hotstrings.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { Budget } from '../script/budget';
import { call, literal, type Expression, type ScriptFunction } from '../script/syntax';
import type { Source, Statement } from '../script/syntax';
import { passByReference } from './by-reference';
import { Gotos } from './goto';
import { keyOfName, mouseOfName } from './keys';
import { legacyText, splitArguments } from './legacy';
import { matchHotkey, matchHotstring, trim, unescape, type Line, type Version } from './lines';
import { LEVEL_CAUSE } from './settings';
import { StatementParser, attempt, type Declarations } from './statements';
import { assignmentsIn, evaluate, functionName, labelName, operate, rename, unsupported } from './tree';
import { hotstringOptions, type Trigger } from './triggers';

/** These change nothing about the input that a script sends. */
const IDLE_DIRECTIVES =
  /^(requires|noenv|singleinstance|persistent|warn|notrayicon|usehook|install\w+hook|max\w+|hotkey(interval|modifiertimeout)|keyhistory|winactivateforce|menumaskkey|errorstdout|clipboardtimeout|suspendexempt|(hot)?iftimeout)$/;
const MAX_HEAD_LENGTH = 10_000;
const KEYWORDS = /^(if|while|loop|for|switch|until|return|catch|else|try)$/i;
const DEFINITION = /^([\w#@$\u00a1-\uffff]+)\(/;

export interface Program {
  version: Version;
  /** The values of static variables, and the gaps that belong to no statement. */
  prelude: Statement[];
  /** What runs when the script starts. */
  start: Statement[];
  functions: Map<string, ScriptFunction>;
  hotkeys: { trigger: Trigger; body: Statement[] }[];
  /** An included file or a window of the script may set variables. */
  hasHiddenVariables: boolean;
  /** Some hotkeys depend on a window or another condition. */
  hasContexts: boolean;
}

interface Definition {
  name: string;
  parameters: ScriptFunction['parameters'];
  body: Statement[];
  declarations: Declarations;
}

class ProgramReader {
  private readonly parser: StatementParser;
  private readonly top: Statement[] = [];
  private readonly definitions: Definition[] = [];
  private readonly arrows: Pick<Definition, 'name' | 'body'>[] = [];
  /** Each has a body, or else the place in `top` where it starts. */
  private readonly hotkeys: { trigger: Trigger; body: Statement[] | number }[] = [];
  /** The hotkeys that share the action which comes next. */
  private stacked: Trigger[] = [];
  private context: Trigger['context'];
  private contextText = '';
  private defaultOptions = '';
  private endings?: string;
  /** For each function, the positions of its parameters that are passed by reference. */
  private readonly references = new Map<string, number[]>();
  private usesHook = false;
  private hasHiddenVariables = false;
  private hasContexts = false;

  constructor(
    lines: readonly Line[],
    private readonly version: Version,
  ) {
    this.parser = new StatementParser(lines, version, (body) => {
      const name = `arrow ${this.arrows.length + 1}`;
      this.arrows.push({ name, body });
      this.parser.declarations.arrows.push(...body);
      return literal(name);
    });
  }

  read(): Program {
    while (this.parser.peek()) this.item(this.parser.peek()!);
    const gotos = new Gotos(this.top, new Budget());
    const functions = new Map<string, ScriptFunction>();
    const prelude = [...this.parser.strays];
    for (const definition of this.definitions) {
      const locals = this.localise(definition);
      const { name, parameters, body, declarations } = definition;
      for (const statement of declarations.initial) prelude.push(statement);
      functions.set(functionName(name), { kind: 'function', name, parameters, locals, body: gotos.resolve(body) });
    }
    passByReference(
      this.references,
      functions,
      [this.top, ...[...this.definitions, ...this.arrows].map(({ body }) => body)].flat(),
      this.version,
    );
    for (const { name, body } of this.arrows)
      functions.set(functionName(name), { kind: 'function', name, parameters: [], body });
    for (const [name, at] of gotos.labels)
      functions.set(labelName(name), { kind: 'function', name, parameters: [], body: gotos.from(at) });
    const hotkeys = this.hotkeys.map(({ trigger, body }) => ({
      trigger: { ...trigger, endings: this.endings },
      body: typeof body === 'number' ? gotos.from(body) : body,
    }));
    const { version, hasHiddenVariables, hasContexts } = this;
    return { version, prelude, start: gotos.from(0), functions, hotkeys, hasHiddenVariables, hasContexts };
  }

  /** Gives a function's own variables names that nothing else has, and returns those that each call starts afresh. */
  private localise({ name: owner, parameters, body, declarations }: Definition): string[] {
    const { kinds, assumed, initial, arrows } = declarations;
    const given = new Set(parameters.map(({ name }) => name));
    const assigned = new Set(assignmentsIn(body).map(([name]) => name));
    const locals = new Set<string>();
    rename([...body, ...initial, ...arrows], (name) => {
      if (given.has(name)) return `${owner}:${name}`;
      const isShared = this.version === 1 ? this.parser.declarations.kinds.has(name) : !assigned.has(name);
      const kind = kinds.get(name) ?? (isShared ? 'global' : assumed) ?? 'local';
      if (kind === 'global' || name.includes(':') || /^(errorlevel|a_\w+)$/.test(name)) return name;
      if (kind === 'static') return `static ${owner}:${name}`;
      locals.add(`${owner}:${name}`);
      return `${owner}:${name}`;
    });
    for (const parameter of parameters) parameter.name = `${owner}:${parameter.name}`;
    return [...locals];
  }

  private item(next: Line): void {
    const { parser, top } = this;
    const { text } = next;
    const hotstring = matchHotstring(text);
    const hotkey = hotstring ? null : matchHotkey(text);
    if (hotstring ?? hotkey) return this.hotkey(parser.take(), (hotstring ?? hotkey)!, hotstring !== null);
    if (text.startsWith('#')) return this.directive(parser.take());
    if (/^class\s+\w/i.test(text)) return this.skipClass(parser.take());
    const defined = this.definition(next);
    if (defined !== undefined) return this.bind([evaluate(next, call(functionName(defined)))]);
    if (this.version === 2 && this.stacked.length > 0) return this.bindFunction(next);
    this.bind(top.length);
    // Braces that belong to no statement only group lines for the reader, and may have hotkeys between them.
    if (/^[{}]/.test(text)) return parser.putBack(parser.take(), text.slice(1));
    this.hasContexts ||= /^hotif/i.test(text);
    this.hasHiddenVariables ||= /^gui\b/i.test(text);
    for (const statement of parser.statement()) top.push(statement);
  }

  private bind(body: Statement[] | number): void {
    for (const trigger of this.stacked.splice(0)) this.hotkeys.push({ trigger, body });
  }

  private define(name: string, parameters: Definition['parameters'], parse: () => Statement[]): void {
    const { parser } = this;
    const outer = parser.declarations;
    const declarations = (parser.declarations = { kinds: new Map(), initial: [], arrows: [] });
    this.definitions.push({ name, parameters, declarations, body: parse() });
    parser.declarations = outer;
  }

  /** In v2, the action of a hotkey is a function. */
  private bindFunction(source: Source): void {
    const name = `hotkey ${this.definitions.length}`;
    this.define(name, [{ name: 'thishotkey' }], () => this.parser.statement());
    this.bind([evaluate(source, call(functionName(name), call('read:a_thishotkey')))]);
  }

  /** Reads the definition of a function if one comes next, and returns its name. */
  private definition(source: Line): string | undefined {
    const { parser } = this;
    const { text } = source;
    const name = DEFINITION.exec(text)?.[1];
    if (name === undefined || KEYWORDS.test(name)) return undefined;
    const arrow = this.version === 2 ? /^\w+\([^()]*\)\s*=>/.exec(text)?.[0] : undefined;
    const hasBrace = text.endsWith('{');
    const head = arrow ?? text;
    const end = head.lastIndexOf(')');
    const isDefined = arrow ?? (hasBrace || (text.endsWith(')') && parser.peek(1)?.text.startsWith('{')));
    if (!isDefined || end < 0) return undefined;
    parser.take();
    parser.putBack(source, arrow ? `return ${text.slice(arrow.length)}` : hasBrace ? '{' : '');
    if (end > MAX_HEAD_LENGTH) throw new InputError(`line ${source.line}: the function has too many parameters`);
    const written = splitArguments(head.slice(name.length + 1, end), 'n'.repeat(text.length)).map((part) => trim(part));
    const parameters = written.map((part) => {
      const [declared = '', own = ''] = /^(?:byref\s+|&)?([^\s:=*?]*)\s*(?::?=|[*?])?/i.exec(part) ?? [];
      const standard = part.slice(declared.length);
      const isOptional = /[*?]$/.test(declared) || own.toLowerCase() === 'thishotkey';
      return {
        name: own.toLowerCase(),
        default: standard ? parser.expression(standard, source) : isOptional ? literal(null) : undefined,
      };
    });
    const isSpecial = written.some((part) => /\w\*$/.test(part));
    const cause = 'a parameter that takes several values is not imported';
    const references = written.flatMap((part, i) => (/^(byref\s|&)/i.test(part) ? [i] : []));
    if (references.length > 0) this.references.set(functionName(name), references);
    this.define(name.toLowerCase(), parameters, () => [
      ...(isSpecial ? [{ kind: 'gap', source, cause } as const] : []),
      ...parser.statement(),
    ]);
    return name;
  }

  private hotkey(line: Line, [label, first = '', second = '']: RegExpExecArray, isHotstring: boolean): void {
    const { parser, top, version, context } = this;
    const source = { line: line.line, text: line.text };
    const action = trim(line.text.slice(label.length));
    const options = isHotstring ? hotstringOptions(`${this.defaultOptions} ${first}`) : undefined;
    const opensBody = version === 2 && action === '{' && (options?.mode ?? 'keys') === 'keys';
    const isReplacement = options !== undefined && action !== '' && !options.executes && !opensBody;
    const isRemap = !options && !/^(pause|return|\{)$/i.test(action) && isKey(action.replace(/^[#!^+<>]+(?=.)/, ''));
    const written = options ? unescape(second) : first.replace('`;', ';');
    // In v1, the start of the script ends at the first hotkey, and other code runs on into the next one.
    const isFirst = this.hotkeys.length + this.stacked.length === 0;
    if (version === 1 && (isFirst || isReplacement || isRemap)) top.push({ kind: 'return', source });
    this.stacked.push({
      source,
      written,
      options,
      isReplacement,
      context,
      contextText: context && this.contextText,
      usesHook: this.usesHook || isRemap,
      comment: line.comment,
    });
    if (isReplacement) {
      const mode = options.mode ?? (line.hasSection ? 'text' : 'keys');
      const replacement = unescape(line.text.slice(label.length).replace(/([ \t])`$/, '$1'));
      return this.bind([
        evaluate(source, operate('replace', literal(replacement), literal(mode), literal(options.delay))),
      ]);
    }
    if (isRemap) return this.bind([evaluate(source, operate('remap', literal(action.replace('`;', ';'))))]);
    if (version === 1 && !options) top.push(evaluate(source, operate('label', literal(written))));
    parser.putBack(source, action);
    if (action === '') return;
    if (version === 2) return this.bindFunction(source);
    this.bind(top.length);
    if (action === '{') return;
    for (const statement of parser.statement()) top.push(statement);
    top.push({ kind: 'return', source });
  }

  private directive(source: Line): void {
    const [head, written = ''] = /^#(\w*)\s*,?/.exec(source.text)!;
    const name = written.toLowerCase();
    const rest = trim(source.text.slice(head.length));
    this.hasContexts ||= /^(hot)?if/.test(name);
    if (/^((hot)?if$|ifwin)/.test(name)) this.contextText = `${name} ${rest}`;
    if (name === 'usehook') this.usesHook = !/^(off|false|0)$/i.test(rest);
    if (name === 'hotstring' && /^endchars/i.test(rest)) this.endings = unescape(trim(rest.slice('endchars'.length)));
    if (name === 'if' || name === 'hotif') this.context = rest ? this.parser.expression(rest, source) : undefined;
    else if (name.startsWith('ifwin')) {
      const args = (): Expression[] => splitArguments(rest, 'tt').map((part) => legacyText(part, source));
      const isActive = attempt(() => call(functionName('winactive'), ...args()));
      const test =
        name === 'ifwinactive' ? isActive : name === 'ifwinnotactive' ? operate('!', isActive) : unsupported(name);
      this.context = /^[\s,]*$/.test(rest) ? undefined : test;
    } else if (name === 'hotstring' && !/^(endchars|nomouse)/i.test(rest))
      this.defaultOptions = `${this.defaultOptions} ${rest}`.slice(-200);
    else if (name === 'hotstring')
      this.parser.strays.push({
        kind: 'gap',
        source,
        cause: 'Pianola has its own rules for where a word ends',
        harmless: true,
      });
    else if (name === 'inputlevel') {
      if (Number(rest) !== 0) this.parser.strays.push({ kind: 'gap', source, cause: LEVEL_CAUSE });
    } else if (!IDLE_DIRECTIVES.test(name) && !/^#include\s+%A_ScriptDir%\\?$/i.test(source.text)) {
      const isInclude = name.startsWith('include');
      this.hasHiddenVariables ||= isInclude;
      const cause = isInclude
        ? "the file was not found in the script's folder"
        : `${quote(`#${written}`)} is not imported`;
      this.parser.strays.push({ kind: 'gap', source, cause });
      // The file's own lines would run here.
      if (this.stacked.length > 0 || this.hotkeys.length > 0) this.top.push({ kind: 'gap', source, cause });
    }
  }

  private skipClass(source: Line): void {
    const { parser } = this;
    parser.strays.push({ kind: 'gap', source, cause: 'classes are not imported' });
    let depth = Number(source.text.endsWith('{'));
    while (parser.peek() && (depth > 0 || parser.peek()!.text.startsWith('{'))) {
      const { text } = parser.take();
      depth += Number(text.startsWith('{') || text.endsWith('{')) - Number(text.startsWith('}'));
      if (depth === 0) return;
    }
  }
}

const isKey = (name: string): boolean => name === '`;' || (keyOfName(name) ?? mouseOfName(name)) !== undefined;

export const readProgram = (lines: readonly Line[], version: Version): Program =>
  new ProgramReader(lines, version).read();
