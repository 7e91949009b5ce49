import { Parser, type Result } from 'tap-parser';
import { logIgnoredError } from '../../../core/base/debug';
import { plural, quote } from '../../../core/base/text/format';
import type { Analysis, TestDetail } from '../../../core/testing/analysis';

const MAX_TESTS = 1_000_000;
const MAX_LINE_LENGTH = 100_000;
const MAX_DIAGNOSTICS_LENGTH = 20_000;
const MAX_ERRORS = 20;
/** A test's YAML and subtests are ignored beyond this length, since the parser keeps them all in memory. */
const MAX_NESTED_LENGTH = 1_000_000;

/** Replaces `{` in lines given to the parser. It is a Unicode noncharacter, so valid text never contains it. */
const BRACE = '\ufdd0';
/** A prefix for every test name, since the parser reads an empty name as a dash. */
const NAME_START = ': ';
// eslint-disable-next-line no-control-regex -- It is how a terminal's colour codes begin.
const COLOUR = /\x1b\[[\d;]*m/g;
const TEST = /^(?:not )?ok\b(?:\s+(\d+)\b)?/;
const PLAN = /^1\.\.(\d+)(?:\s+todo((?:\s+\d+)+)\s*;?)?\s*(#.*)?$/;

/**
 * Turns a stream of TAP into an `Analysis`. tap-parser reads the tests, their YAML and their subtests. This class
 * checks the plan and decides whether the stream passes, by the same rules as `prove`.
 */
export class Analyser {
  private readonly parser = new Parser();
  private readonly details: TestDetail[] = [];
  private readonly errors: string[] = [];
  /** The tests that were written to the parser and that it has not yet reported. */
  private readonly waiting: TestDetail[] = [];
  private plan?: { max: number; todo: Set<number>; reason: string; after: number };
  private bailOut: string | null = null;
  private version = 12;
  private strict = false;
  private lines = 0;
  private nested = 0;
  private rest = '';
  /** CR ends a line only in a stream with no LF, since programs also use CR to overwrite a line. */
  private lineEnd = '\n';

  constructor() {
    this.parser.on('assert', (result: Result) => this.complete(result));
  }

  get seen(): number {
    return this.details.length;
  }

  write(text: string): void {
    const all = this.rest + text;
    if (this.lines === 0 && all.length > MAX_LINE_LENGTH && !all.includes('\n') && /\r./.test(all)) this.lineEnd = '\r';
    const lines = all.split(this.lineEnd);
    this.rest = lines.pop()!.slice(0, MAX_LINE_LENGTH);
    for (const line of lines) this.read(line.slice(0, MAX_LINE_LENGTH));
  }

  end(exit: number | null = null): Analysis {
    for (const line of this.lines === 0 ? this.rest.split('\r') : [this.rest]) if (line) this.read(line);
    this.parser.end();
    const { details, errors, plan, bailOut, version, seen } = this;
    if (bailOut === null && !plan) errors.push('There is no plan');
    if (bailOut === null && plan && plan.max !== seen)
      errors.push(`It planned ${plural(plan.max, 'test')}, but ran ${seen}`);
    if (plan && plan.after > 0 && plan.after < seen) errors.push('The plan must come before or after all tests');
    for (const [place, detail] of details.entries()) {
      if (plan?.todo.has(detail.number)) detail.type = 'todo';
      const unplanned = plan?.after === 0 && place >= plan.max;
      detail.ok = (detail.actualOk || detail.type === 'todo') && !unplanned;
      detail.diagnostics = detail.diagnostics.trimEnd();
    }
    const count = (fits: (detail: TestDetail) => boolean): number => details.filter(fits).length;
    const failed = details.filter(({ ok }) => !ok).map(({ number }) => number);
    return {
      passing: failed.length === 0 && errors.length === 0 && bailOut === null && !exit,
      exit,
      max: plan?.max ?? 0,
      seen,
      ok: seen - failed.length,
      todo: count(({ type }) => type === 'todo'),
      bonus: count(({ type, actualOk }) => type === 'todo' && actualOk),
      skip: count(({ type }) => type === 'skip'),
      skipAll: plan?.max === 0 && seen === 0 ? plan.reason : null,
      bailOut,
      version,
      failed,
      errors,
      details,
    };
  }

  private read(raw: string): void {
    // The parser stalls on a line that contains any line terminator other than LF.
    const line = raw
      .replace(/\r$/, '')
      .replace(COLOUR, '')
      .replace(/^(\s+(?:---|\.\.\.)) +$/, '$1')
      .replace(/^\ufeff/, '')
      .replace(/[\r\u2028\u2029]/g, ' ');
    if (this.bailOut !== null) return;
    const test = TEST.exec(line);
    const plan = PLAN.exec(line);
    const version = /^TAP version (\d+)\s*$/i.exec(line);
    const bailOut = /^\s*Bail out!\s*(.*)/.exec(line);
    if (bailOut) this.bailOut = bailOut[1]!.trim();
    else if (test) this.readTest(line.slice(test[0].length), test);
    else if (plan) this.readPlan(plan);
    else if (version) this.readVersion(Number(version[1]));
    else if (/^pragma [+-]strict\s*$/.test(line)) this.strict = line.includes('+');
    else if (line.startsWith('#'))
      this.addDiagnostic(
        this.plan?.after === this.seen ? undefined : this.details.at(-1),
        line.replace(/^# {0,2}/, ''),
      );
    else if (/^\s/.test(line)) {
      this.nested += line.length;
      if (this.nested < MAX_NESTED_LENGTH) this.parser.write(`${line}\n`);
    } else if (this.strict && line) this.addError(`${quote(line)} is not TAP`);
    this.lines++;
  }

  private readTest(rest: string, [start, given]: RegExpExecArray): void {
    const place = this.seen + 1;
    if (place > MAX_TESTS) {
      this.bailOut = `there are more than ${plural(MAX_TESTS, 'test')}`;
      return;
    }
    const number = given === undefined ? place : Number(given);
    if (number !== place) this.addError(`Test ${given} came in place ${place}`);
    const actualOk = start.startsWith('ok');
    const detail: TestDetail = { number, ok: actualOk, actualOk, name: '', diagnostics: '', type: null, reason: '' };
    this.details.push(detail);
    this.waiting.push(detail);
    this.nested = 0;
    // Unlike `prove`, the parser reads "# skipped" as a directive and a final brace as a subtest, so both are escaped.
    // The test number is left out, so that the parser does not accumulate a list of numbers.
    const plain = rest
      .replaceAll('{', BRACE)
      .replace(/\\.|#(?!\s*(?:skip|todo)\b)/gi, (found) => (found === '#' ? '\\#' : found));
    const named = plain.replace(/^\s*(-(\s|$))?/, '').replace(/(?<=[^\s\\])#/, ' #');
    this.parser.write(`${actualOk ? 'ok' : 'not ok'} - ${NAME_START}${named} \n`);
  }

  private complete({ name, todo, skip, diag }: Result): void {
    const detail = this.waiting.shift();
    const reason = todo || skip;
    if (!detail) return;
    Object.assign(detail, {
      name: name.slice(NAME_START.length).trim().replaceAll(BRACE, '{'),
      type: todo ? 'todo' : skip ? 'skip' : null,
      reason: typeof reason === 'string' ? reason.replaceAll(BRACE, '{') : '',
    });
    for (const [field, value] of Object.entries((diag ?? {}) as object))
      this.addDiagnostic(detail, `${field}: ${typeof value === 'string' ? value : describe(value)}`);
  }

  private readPlan([, max, todo = '', comment = '']: RegExpExecArray): void {
    if (this.plan) return this.addError('There is more than one plan');
    this.plan = {
      max: Number(max),
      todo: new Set(todo.match(/\d+/g)?.map(Number)),
      reason: comment.replace(/^#\s*(skip\S*\s*)?/i, ''),
      after: this.seen,
    };
  }

  private readVersion(version: number): void {
    if (this.lines > 0) this.addError('The version must be the first line');
    else if (version < 13) this.addError(`A version that is named must be 13 or later, not ${version}`);
    else this.version = version;
  }

  private addDiagnostic(detail: TestDetail | undefined, text: string): void {
    if (detail && detail.diagnostics.length < MAX_DIAGNOSTICS_LENGTH) detail.diagnostics += `${text}\n`;
  }

  private addError(text: string): void {
    if (this.errors.length < MAX_ERRORS) this.errors.push(text);
  }
}

/** Formats a YAML value, which may be circular. */
function describe(value: unknown): string {
  try {
    return JSON.stringify(value)?.slice(0, MAX_DIAGNOSTICS_LENGTH) ?? '';
  } catch (error) {
    logIgnoredError('testing', error);
    return '(it cannot be shown)';
  }
}
