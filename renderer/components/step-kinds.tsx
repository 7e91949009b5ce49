import {
  AppWindow,
  ArrowDownToLine,
  ArrowUpFromLine,
  Bell,
  Braces,
  Camera,
  CircleCheck,
  ClipboardCopy,
  ClipboardPaste,
  Command,
  Crosshair,
  Eye,
  FileClock,
  FileCode,
  FileInput,
  FilePen,
  FileText,
  Files,
  FolderOpen,
  Group,
  Hand,
  Hourglass,
  KeyRound,
  Keyboard,
  LifeBuoy,
  ListTree,
  ListVideo,
  LogOut,
  MapPin,
  MessageCircleQuestionMark,
  MessageSquareText,
  Mouse,
  MousePointer2,
  MousePointerClick,
  Move,
  OctagonX,
  RefreshCw,
  Repeat,
  Rocket,
  ScanText,
  Signpost,
  Split,
  SquareDashedMousePointer,
  SquareMenu,
  Table,
  Terminal,
  TextCursorInput,
  Timer,
  Trash2,
  Type,
  Undo,
  Variable,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Family } from '../../core/macro/steps/define';
import { STEPS, STEP_KINDS, type Step, type StepKind } from '../../core/macro/steps/registry';

/** The icon of a kind that has none of its own. */
const FAMILY_ICONS: Record<Family, LucideIcon> = {
  window: AppWindow,
  pointer: MousePointer2,
  keys: Keyboard,
  wait: Hourglass,
  logic: Split,
};

/** The most used kinds come first, because the step menu follows this order. */
const ICONS: Partial<Record<StepKind, LucideIcon>> = {
  click: MousePointerClick,
  type: Type,
  key: Keyboard,
  waitFor: Hourglass,
  wait: Timer,
  expect: CircleCheck,
  launch: Rocket,
  window: AppWindow,
  menu: SquareMenu,
  repeat: Repeat,
  forEachRow: Table,
  if: Split,
  while: RefreshCw,
  group: Group,
  move: MousePointer2,
  moveBy: Move,
  drag: Hand,
  scroll: Mouse,
  mouseDown: ArrowDownToLine,
  mouseUp: ArrowUpFromLine,
  savePointer: MapPin,
  restorePointer: Undo,
  tree: ListTree,
  select: SquareDashedMousePointer,
  act: Zap,
  setValue: TextCursorInput,
  paste: ClipboardPaste,
  copy: ClipboardCopy,
  keyDown: ArrowDownToLine,
  keyUp: ArrowUpFromLine,
  sendKeys: Braces,
  waitForHotkey: Command,
  ask: MessageCircleQuestionMark,
  form: MessageCircleQuestionMark,
  read: ScanText,
  readSentence: ScanText,
  readTable: Table,
  run: Terminal,
  notify: Bell,
  screenshot: Camera,
  set: Variable,
  forEachFile: FolderOpen,
  waitForFile: FileClock,
  readFile: FileText,
  writeFile: FilePen,
  copyFile: Files,
  moveFile: FileInput,
  deleteFile: Trash2,
  first: Signpost,
  watch: Eye,
  relativeTo: Crosshair,
  try: LifeBuoy,
  call: ListVideo,
  script: FileCode,
  break: LogOut,
  stop: OctagonX,
  comment: MessageSquareText,
};

/** Every kind, in the order of the step menu. */
export const MENU_KINDS = [...new Set([...(Object.keys(ICONS) as StepKind[]), ...STEP_KINDS])];

export const iconOf = (kind: StepKind): LucideIcon => ICONS[kind] ?? FAMILY_ICONS[STEPS[kind].family];
export const colorOf = (family: Family): string => `var(--lane-${family})`;

const typesSecret = (step: Step): boolean => step.do === 'type' && step.secret !== undefined;

export const titleOf = (step: Step): string => (typesSecret(step) ? 'Type a secret' : STEPS[step.do].title);

export function KindIcon({ step }: { step: Step }): ReactNode {
  const Icon = typesSecret(step) ? KeyRound : (ICONS[step.do] ?? FAMILY_ICONS[STEPS[step.do].family]);
  return <Icon aria-hidden color={colorOf(STEPS[step.do].family)} />;
}
