import { TimeoutError } from '../../../base/errors';
import { Progress } from '../../../base/progress';
import { DESKTOP_REF, ElementGoneError, type ElementNode } from '../../../model/elements/node';
import { AppNotRespondingError, type CallOptions, type SnapshotOptions } from '../../../ports/accessibility';
import type { FakeElement } from '../machine/element';
import type { FakeProgram } from '../machine/program';
import type { WindowManager } from '../machine/window-manager';
import { containerNode, treeOf } from './element-nodes';

const DEFAULT_TIMEOUT_MS = 2000;

/** Waits for a hung program, and throws if it does not come back within the call's timeout. */
async function waitForAnswer(program: FakeProgram, options: CallOptions = {}): Promise<void> {
  if (!program.isHung) return;
  const { timeout = DEFAULT_TIMEOUT_MS, signal = new AbortController().signal } = options;
  try {
    await new Progress(timeout, signal).until(async () => !program.isHung || undefined);
  } catch (error) {
    throw error instanceof TimeoutError ? new AppNotRespondingError(program.name, timeout) : error;
  }
}

/** Looks up the programs and elements that the accessibility port can see. */
export class ElementRegistry {
  constructor(readonly windows: WindowManager) {}

  get programs(): FakeProgram[] {
    return [...new Set(this.roots.map(({ window }) => window!.program))];
  }

  get elements(): FakeElement[] {
    return this.roots.flatMap(({ subtree }) => subtree);
  }

  rootsOf(program: FakeProgram): FakeElement[] {
    return this.roots.filter(({ window }) => window!.program === program);
  }

  /** Whether a ref stands for the desktop or an application. */
  isContainer(ref: string): boolean {
    return ref === DESKTOP_REF || this.programs.some((program) => program.ref === ref);
  }

  async element(ref: string, options?: CallOptions): Promise<FakeElement> {
    const element = this.elements.find((each) => each.ref === ref);
    if (element?.window) await waitForAnswer(element.window.program, options);
    if (!element?.window?.isOpen) throw new ElementGoneError();
    return element;
  }

  async snapshot(ref: string, options: SnapshotOptions): Promise<ElementNode> {
    if (!this.isContainer(ref)) return treeOf(await this.element(ref, options), options);
    const { depth = Infinity } = options;
    const program = this.programs.find((each) => each.ref === ref);
    if (program) {
      await waitForAnswer(program, options);
      return this.applicationTree(program, options);
    }
    const children = this.programs.map((each) => this.applicationTree(each, { ...options, depth: depth - 1 }));
    return { ...containerNode('desktop', ref, '', children.length), ...(depth > 0 && { children }) };
  }

  /** The elements of the windows themselves, oldest first. */
  private get roots(): FakeElement[] {
    const windows = this.windows.stack.filter(({ type, options }) => type !== 'popup' && options.accessible !== false);
    return windows.sort((a, b) => a.id - b.id).map(({ root }) => root);
  }

  private applicationTree(program: FakeProgram, options: SnapshotOptions): ElementNode {
    const { depth = Infinity } = options;
    const roots = this.rootsOf(program);
    const node = containerNode('application', program.ref, program.name, roots.length);
    if (program.isHung) return { ...node, problem: `${program.name} is not responding` };
    return depth > 0
      ? { ...node, children: roots.map((root) => treeOf(root, { ...options, depth: depth - 1 })) }
      : node;
  }
}
