import { ignoreError } from '../../base/debug';
import { quote } from '../../base/text/format';
import type { TextValue } from '../../macro/fields';
import type { Macro } from '../../macro/schema';
import { defaultOf } from '../../macro/steps/form';
import { formFieldsOf, outputsOf, testsOf, variablesUsedBy } from '../../macro/steps/inspect';
import { hasTrait, type Step, type StepOf } from '../../macro/steps/registry';
import { branchesOf } from '../../macro/walk';
import { bindColumns, looseKey } from '../../model/table/columns';
import type { Table } from '../../model/table/table';
import type { FilesPort } from '../../ports/files';
import { checkCall } from '../calls';
import { Flow, clash, type Need } from './flow';

const IMPORT_OF_OURS = /\bimport\s+(type\s+)?\{[\w\s,]*\}\s*from\s*(['"])pianola(\/test)?\2/g;
const IMPORT_OF_NODE = /\b(import\b[\w\s,{}*]*|require\s*\(\s*)(['"])node:[\w/]+\2/g;
const SETS_BY_NAME = /\bvariables\s*\.\s*set\s*\(\s*(['"])([^'"\\\n]+)\1\s*,/g;
const READS = /\bvariables\s*\.\s*(get|has)\b/g;
const MAY_SET = /\b(variables|inputs|playMacro|runScript|import|require|eval|globalThis|Function)\b/;

/** The variables that a script can set. Undefined if its source does not show that, as when it imports other code. */
function variablesSetBy(code: string): string[] | undefined {
  const names = [...code.matchAll(SETS_BY_NAME)].map((found) => found[2]!);
  const rest = code
    .replace(IMPORT_OF_OURS, (statement) => (/\bas\b/.test(statement) ? statement : ''))
    .replace(IMPORT_OF_NODE, '')
    .replace(SETS_BY_NAME, '')
    .replace(READS, '');
  return MAY_SET.test(rest) ? undefined : names;
}

/** The context in which a list of steps is analysed. */
export interface FlowScope {
  source?: string;
  callers: string[];
  /** The stored values of its macro, and of those that call it. */
  stored: ReadonlyMap<string, string>;
  /** Whether the macro handles a failure here, with `try` or `onError`. */
  isCaught?: boolean;
}

export interface TableSite extends FlowScope {
  step: StepOf<'forEachRow'>;
  body: Flow;
  /** Whether a program, script or file step runs before this step, and so may rewrite the table's file. */
  mayBeRewritten: boolean;
}

const CERTAIN = { required: true, conditional: false };
const optional = (need: Need): Need => ({ ...need, required: false });
const conditional = (need: Need): Need => ({
  ...need,
  conditional: true,
  required: need.required && need.kind !== 'answer',
});

/** Statically analyses which variables steps read and set, including called macros and scripts. */
export class FlowReader {
  private readonly called = new Map<string, Flow>();
  private hasRunProgram = false;

  /** `openTable` returns a loop's table, or undefined if the table is known only at run time. */
  constructor(
    private readonly files: FilesPort,
    private readonly openTable?: (site: TableSite) => Promise<Table | undefined>,
  ) {}

  async read(steps: readonly Step[], scope: FlowScope): Promise<Flow> {
    const flow = new Flow();
    for (const step of steps) {
      if (step.disabled) continue;
      const isCaught = (step.onError ?? 'stop') !== 'stop';
      const into = isCaught ? new Flow() : flow;
      const pending = this.add(step, into, isCaught ? { ...scope, isCaught } : scope);
      // Await only when needed: most steps read no file, and a recording may have millions of steps.
      if (pending) await pending;
      if (isCaught) flow.append(into, optional);
    }
    return flow;
  }

  private add(step: Step, flow: Flow, scope: FlowScope): Promise<void> | undefined {
    for (const name of variablesUsedBy(step)) flow.need(name, { kind: 'variable', ...CERTAIN });
    if (step.do === 'type' && step.secret) flow.need(step.secret, { kind: 'secret', ...CERTAIN });
    if (step.do === 'ask' && step.default === undefined) flow.need(step.variable, { kind: 'answer', ...CERTAIN });
    for (const field of formFieldsOf(step))
      if (defaultOf(field) === undefined && !field.optional) flow.need(field.variable, { kind: 'answer', ...CERTAIN });
    for (const { code } of testsOf(step)) if (code !== undefined) addCode(code, flow);
    for (const name of outputsOf(step)) flow.sets.add(name);
    flow.mayLeave ||= hasTrait(step, 'leaves');
    this.hasRunProgram ||= hasTrait(step, 'startsPrograms') || hasTrait(step, 'changesFiles');

    if (step.do === 'script') return this.addScript(step, flow, scope);
    if (step.do === 'call') return this.addCall(step, flow, scope);
    if (step.do === 'forEachRow') return this.addRows(step, flow, scope);
    return branchesOf(step).length > 0 ? this.addBlock(step, flow, scope) : undefined;
  }

  private async addScript({ code, file }: StepOf<'script'>, flow: Flow, { source }: FlowScope): Promise<void> {
    const isReadable = code === undefined && (await this.files.isFile(file!, source));
    addCode(isReadable ? await this.files.readText(file!, source).catch(ignoreError('play')) : code, flow);
  }

  private async addCall(step: StepOf<'call'>, flow: Flow, scope: FlowScope): Promise<void> {
    const { macro, path } = await this.files.readMacro(step.macro, scope.source);
    checkCall(path, scope.callers);
    const own = storedValuesOf(macro);
    if (!this.called.has(path)) {
      const stored = new Map([...own, ...scope.stored]);
      this.called.set(
        path,
        await this.read(macro.steps, { ...scope, source: path, callers: [...scope.callers, path], stored }),
      );
    }
    const given = new Map<string, TextValue>(Object.entries(step.variables ?? {}));
    const setBefore = new Set(flow.sets);
    flow.append(this.called.get(path)!, (need, name) => {
      if (given.has(name) && need.kind !== 'answer') return undefined;
      return own.has(name) ? optional(need) : need;
    });
    // Values passed to a call are set only during that call.
    for (const name of given.keys()) if (!setBefore.has(name)) flow.sets.delete(name);
  }

  private async addRows(step: StepOf<'forEachRow'>, flow: Flow, scope: FlowScope): Promise<void> {
    const mayBeRewritten = this.hasRunProgram;
    const body = await this.read(step.steps, scope);
    const table = await this.openTable?.({ ...scope, step, body, mayBeRewritten });
    flow.append(rowsFlow(body, table, scope.stored).flow);
  }

  private async addBlock(step: Step, flow: Flow, scope: FlowScope): Promise<void> {
    for (const { field, steps } of branchesOf(step)) {
      const isCaught = step.do === 'try' && field[0] === 'steps';
      const inner = await this.read(steps, isCaught ? { ...scope, isCaught } : scope);
      // A watcher's steps play later, when more variables may be set, so their needs are optional.
      if (isCaught || step.do === 'watch') flow.append(inner, optional);
      else if (hasTrait(step, 'loop')) flow.appendLoop(inner, step.do === 'while');
      else flow.append(inner, step.do === 'group' || step.do === 'relativeTo' ? undefined : conditional);
    }
  }
}

function addCode(code: string | undefined, flow: Flow): void {
  const names = code === undefined ? undefined : variablesSetBy(code);
  for (const name of names ?? []) flow.sets.add(name);
  flow.setsUnknown ||= names === undefined;
  flow.runsCode = true;
}

export const storedValuesOf = ({ variables = {} }: Macro): Map<string, string> => new Map(Object.entries(variables));

/** Returns the flow of playing `body` for each row, and the table with its columns renamed to match the variables. */
export function rowsFlow(
  body: Flow,
  table: Table | undefined,
  stored: FlowScope['stored'],
): { flow: Flow; table?: Table } {
  const flow = new Flow();
  const bound = table && bindColumns(table, body.reads);
  flow.setsUnknown = !bound;
  for (const [i, name] of bound?.columns.entries() ?? []) {
    const column = `the column ${quote(table!.columns[i]!)} of ${table!.name}`;
    flow.columns.add(name);
    if (name !== table!.columns[i]) flow.renamedColumns.set(name, column);
    else if (body.renamedColumns.has(name)) throw clash(name, body.renamedColumns.get(name)!, column);
    // Code may read a variable by a name that is unknown here, and would then get the stored value for every row.
    const isAlike = (each: string): boolean => looseKey(each) === looseKey(name) && !bound!.columns.includes(each);
    const alike = body.runsCode && !body.reads.has(name) ? [...stored.keys()].find(isAlike) : undefined;
    if (alike !== undefined && !body.sets.has(alike)) throw clash(alike, column, 'its stored value');
  }
  flow.appendLoop(body);
  return { flow, table: bound };
}

/** The variables that some steps read before they set them. */
export async function variablesReadBy(steps: readonly Step[], files: FilesPort, source?: string): Promise<Set<string>> {
  return (await new FlowReader(files).read(steps, { source, callers: [], stored: new Map() })).reads;
}
