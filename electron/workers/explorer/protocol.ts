import type { Point, Rect } from '../../../core/base/geometry';
import type { Target, WindowMatch } from '../../../core/macro/target';
import type { ElementDetails, ElementNode } from '../../../core/model/elements/node';
import type { Role } from '../../../core/model/elements/roles';
import type { WindowInfo } from '../../../core/model/window';
import type { AccessibilityEvent } from '../../../core/ports/accessibility';

/** Identifies a tree row: one of the two top-level lists, an element by its ref, or a window by its id. */
export type NodeKey = 'applications' | 'windows' | `element:${string}` | `window:${number}`;

export interface TreeNode {
  key: NodeKey;
  /** Absent for the top-level lists, and for the rows of the Windows list. */
  role?: Role;
  name: string;
  /** The words of a paragraph, which has no name. */
  text?: string;
  /** Secondary text, such as the element's notable states. */
  detail: string;
  hidden: boolean;
  hasChildren: boolean;
  /** Why its elements cannot be read. */
  problem?: { summary: string; text: string };
}

/** From the top of the tree down to one node. */
export type TreePath = TreeNode[];

/** A snapshot of an element or a window. It stays usable after the element or window is gone. */
export interface Inspection {
  path: TreePath;
  element?: ElementNode & Partial<ElementDetails>;
  /** The window itself, or the one that the element is drawn in. */
  window?: WindowInfo;
  /** For a window, the tree path to its root element. */
  contents?: TreePath;
  /** The target that a step would use to find this element or window. */
  target?: Target;
  /** What is missing here, and why. */
  problem?: string;
}

export interface Query {
  kind: 'text' | 'selector';
  text: string;
  /** Whether to include Pianola's own window. */
  own: boolean;
}

export interface Matches {
  /** The first few of `total`. */
  paths: TreePath[];
  total: number;
  /** Why nothing matched, and which programs could not be searched. */
  notes: string[];
}

export interface ProbeResult {
  count: number;
  /** Why nothing matches. */
  notes: string[];
}

export type Readable = 'sentence' | 'table';

export interface PickedReading {
  target: Target;
  /** The sentence itself, or a description of the table. */
  text: string;
}

export interface Snapshot {
  /** The whole screen, as a data URL. */
  url: string;
  /** The screen position of the top left corner. On Windows, a monitor left of the primary has negative coordinates. */
  origin: Point;
  /** In stacking order, topmost first. */
  windows: { bounds: Rect; match: WindowMatch }[];
}

export type ElementAction =
  { kind: 'click' | 'focus' | 'select' } | { kind: 'action'; name: string } | { kind: 'setValue'; value: string };

/** What the explorer monitors. */
export interface Watch {
  /** Report the nodes that have changed. */
  changes: boolean;
  /** Report every event. */
  log: boolean;
  /** Whether to include Pianola's own window in the event log and in hit tests. */
  own: boolean;
  outline: NodeKey | 'pointer' | null;
}

export interface PointerHit {
  point: Point;
  /** Empty if no window is under the pointer. */
  path: TreePath;
}

export type ExplorerEvent =
  | { kind: 'changed'; keys: NodeKey[]; everything: boolean }
  | { kind: 'logged'; events: AccessibilityEvent[]; missed: number }
  | { kind: 'pointing'; pointing: PointerHit }
  | { kind: 'picked'; inspection: Inspection }
  /** Why events are unavailable, or null once they are available again. */
  | { kind: 'watchError'; message: string | null };

export type Emit = (event: ExplorerEvent) => void;

/** What the main process can ask of the explorer's process. */
export interface ExplorerCalls {
  /** Null stops all monitoring, and aborts any running `attempt`. */
  watch(watch: Watch | null): Promise<void>;
  children(key: NodeKey): Promise<TreeNode[]>;
  /** Returns null if the element or window no longer exists. */
  inspect(key: NodeKey): Promise<Inspection | null>;
  /** Reads the sentence or the table that an element is in. */
  inspectReading(key: NodeKey, what: Readable): Promise<PickedReading>;
  pick(point: Point): Promise<Inspection>;
  pickToRead(point: Point, what: Readable): Promise<PickedReading>;
  /** Shows a hint and outlines the element under the pointer, until Escape is pressed or the signal aborts. */
  guidePick(hint: string, signal: AbortSignal): Promise<undefined>;
  probe(target: Target, source: string, highlight: boolean): Promise<ProbeResult>;
  snapshot(delay: number): Promise<Snapshot>;
  search(query: Query): Promise<Matches>;
  attempt(key: NodeKey, attempt: ElementAction): Promise<void>;
}
