import type { Problem } from '../../base/problem';
import { quote } from '../../base/text/format';
import type { PlainTarget } from '../../macro/target';
import type { ElementNode } from '../../model/elements/node';
import { withoutMarks, type WindowInfo } from '../../model/window';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';
import { titlePattern, withDash } from '../window/match';
import { contextMismatch } from './compare';
import { fitsPattern, patternOf } from './pattern';
import { dialogMessageIn, pageIn, webDocumentsIn } from './read';

const MAX_TYPED = 50;
const MAX_VALUE_LENGTH = 200;
/** A counter in a title, such as "(3)" for unread messages, does not identify the page. */
const COUNTER = / ?[([]\d+\+?[)\]] ?/g;

/** Where a step is about to act. */
export interface ActionSite {
  window: WindowInfo;
  /** The window's snapshot, if one has been taken already. */
  tree?: ElementNode;
  element?: ElementNode;
}

/** Reads the URL of each web page in a snapshot and stores it in the snapshot. */
export async function fillAddresses(port: AccessibilityPort, tree: ElementNode, options: CallOptions): Promise<void> {
  const documents = webDocumentsIn(tree);
  if (documents.length > 0) await port.fill(documents, ['url'], options);
}

/** A snapshot of a window's visible elements, with page URLs. Undefined if the window has no accessibility tree. */
export async function readWindow(
  port: AccessibilityPort,
  window: WindowInfo,
  options: CallOptions,
): Promise<ElementNode | undefined> {
  const root = await port.rootOf(window, options);
  const tree = root === undefined ? undefined : await port.snapshot(root, { ...options, only: 'visible' });
  if (tree) await fillAddresses(port, tree, options);
  return tree;
}

/** The recorded page title, for a target that has no context. Undefined if the user wrote their own title pattern. */
function recordedTitle({ context, window }: PlainTarget): string | undefined {
  return !context && window?.like !== undefined && window.title === titlePattern(window.like) ? window.like : undefined;
}

const plainTitle = (title: string): string => withoutMarks(title).replace(COUNTER, '');

/** Checks, over one run, that each step acts on the page or dialog that it was recorded in. */
export class ContextCheck {
  private readonly typed: string[] = [];
  /** For each window id: the recorded title, the actual title and the number of the last step in that window. */
  private readonly lastTitles = new Map<number, { recorded: string; seen: string; step: number }>();

  constructor(private readonly port: AccessibilityPort) {}

  /** Remembers typed text, because a page title may repeat it, as on a page of search results. */
  noteTyped(text: string): void {
    if (this.typed.push(text) > MAX_TYPED) this.typed.shift();
  }

  /** Call it once a step has found its target. */
  noteReached(target: PlainTarget, window: WindowInfo, step: number): void {
    const recorded = target.window?.like;
    if (recorded !== undefined) this.lastTitles.set(window.id, { recorded, seen: window.title, step });
  }

  /**
   * True if the title changed between the previous step and this one in the recording, but the window still has the
   * previous step's recorded title. For example, a file manager has not opened the folder yet.
   */
  isBehind({ context, window: match }: PlainTarget, window: WindowInfo, step: number): boolean {
    const last = this.lastTitles.get(window.id);
    // When a loop restarts, the two steps were not consecutive in the recording, so no title change is expected.
    if (context || !last || last.step >= step || match?.like === undefined) return false;
    const plain = (title: string): string => withDash(plainTitle(title));
    const before = plain(last.recorded);
    return plain(window.title) === before && patternOf(before) !== patternOf(plain(match.like));
  }

  /** Whether any earlier step has a recorded title that differs from the target's. If not, `isBehind` is false. */
  hasSeenOtherTitle({ window }: PlainTarget): boolean {
    return window?.like !== undefined && [...this.lastTitles.values()].some(({ recorded }) => recorded !== window.like);
  }

  /** Why the step must not act here, as a sentence and as facts. Undefined if it may. */
  async mismatch(
    target: PlainTarget,
    scene: ActionSite,
    variables: Iterable<string>,
    options: CallOptions,
  ): Promise<{ text: string; problem: Problem } | undefined> {
    const { context } = target;
    const title = recordedTitle(target);
    if (!context && (title === undefined || !scene.tree)) return undefined;
    if (scene.tree) await fillAddresses(this.port, scene.tree, options);
    const tree = scene.tree ?? (await readWindow(this.port, scene.window, options));
    if (!tree) {
      const text = `its page or dialog cannot be checked: ${await this.port.explainAbsence(scene.window)}`;
      return { text, problem: { kind: 'unreadable' } };
    }
    const page = pageIn(tree, scene.element);
    if (!context && !page) return undefined;
    const values = this.valuesWith(variables);
    const dialog = context && dialogMessageIn(tree, scene.element);
    const text = context
      ? contextMismatch(context, { page, dialog }, values)
      : this.titleMismatch(title!, scene.window, values);
    if (text === undefined) return undefined;
    const isOnPage = context && contextMismatch({ ...context, dialog: undefined }, { page }, values) === undefined;
    const problem: Problem = isOnPage
      ? { kind: 'wrongDialog', other: dialog }
      : { kind: 'wrongPage', other: page?.heading ?? page?.title };
    return { text, problem };
  }

  /** The typed texts and variable values of this run, which may replace recorded text in a title or URL. */
  valuesWith(variables: Iterable<string>): string[] {
    return [...this.typed, ...variables].filter(({ length }) => length <= MAX_VALUE_LENGTH);
  }

  private titleMismatch(recorded: string, { id, title }: WindowInfo, values: string[]): string | undefined {
    const wanted = plainTitle(recorded);
    const seen = plainTitle(title);
    if (wanted === seen) return undefined;
    if (!fitsPattern(patternOf(wanted), seen, values))
      return `wanted the page ${quote(recorded, 200)}, but the page ${quote(title, 200)} is open`;
    // "Step 2 of 3" fits the pattern of "Step 1 of 3", so where the title changed in the recording it must change now.
    const last = this.lastTitles.get(id);
    const isStillOpen = last && plainTitle(last.recorded) !== wanted && plainTitle(last.seen) === seen;
    return isStillOpen
      ? `wanted the page ${quote(recorded, 200)}, but the page ${quote(title, 200)} is still open`
      : undefined;
  }
}
