import type { StepOf } from '../macro/steps/registry';
import type { RecordedLook, Target, WindowMatch } from '../macro/target';
import type { WindowInfo } from '../model/window';
import type { ButtonEvent, HookEvent, KeyDownEvent, WheelEvent } from '../ports/hook';
import type { Page } from '../targeting/context/read';

/** The fields of a target that name an element, and the scale at which that was drawn. */
export interface ElementLocator extends Pick<Target, 'offset' | 'kin'> {
  element: string;
  scale?: number;
}

export interface PackedPicture {
  /** Relative to the macro's folder. */
  path: string;
  /** The PNG file, in base 64. */
  data: string;
}

/** What the recorder has found out about an event. */
export interface Notes {
  aim?: ElementLocator;
  /** The screen around the point. The point is at its centre, unless `look` says where it is. */
  picture?: PackedPicture;
  look?: RecordedLook;
  scene?: PageAndDialog;
  /** The state that a press and its release led to. */
  becomes?: StepOf<'click'>['becomes'];
  /** The pressed element appeared without a click or key, so the pointer's movement may have revealed it. */
  revealed?: true;
  /** Set if other windows had the same class and title. */
  twin?: WindowMatch['twin'];
  /** An input method consumed this key, so the program never received it. */
  consumed?: true;
  /** The full address of the web page that the event's window showed. */
  pageAddress?: string;
}

/** Replaces all the key events that were typed into a password field. */
export interface SecretEvent extends Notes {
  kind: 'secret';
  time: number;
  name: string;
  window?: WindowInfo;
}

/** A check that the user has asked for with the pick hotkey. */
export interface CheckEvent extends Notes {
  kind: 'check';
  time: number;
  step: StepOf<'expect'>;
  window?: WindowInfo;
}

/** A window now shows a different web page. */
export interface PageEvent extends Notes {
  kind: 'page';
  time: number;
  window?: WindowInfo;
  page: Page;
}

export type NotedKeyDown = KeyDownEvent & Notes;
export type NotedButton = ButtonEvent & Notes;
export type NotedWheel = WheelEvent & Notes;

/** An annotated event. These are written to the journal, and steps are built from them. */
export type RecordedEvent = (HookEvent & Notes) | SecretEvent | CheckEvent | PageEvent;

/** The page and dialog in which an event happened. When the recording ends, these become the steps' contexts. */
export interface PageAndDialog {
  page?: Page;
  /** Whether the event's element is in that page, and not among the browser's own controls. Absent with no element. */
  inPage?: boolean;
  dialog?: string;
}
