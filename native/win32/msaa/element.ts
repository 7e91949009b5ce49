import type { Rect } from '../../../core/base/geometry';
import type { ElementRef } from '../../../core/model/elements/node';
import type { Role, State } from '../../../core/model/elements/roles';
import type { Accessible } from './accessible';

export interface BasicProperties {
  role: Role;
  nativeRole: string;
  name: string;
  states: State[];
}

export interface Action {
  name: string;
  /** Returns false if the program rejects the action. */
  run(): boolean;
}

export interface Range {
  min: number;
  max: number;
}

/** An element that lives for one request. It is read once, and then discarded with its COM objects. */
export interface Element {
  readonly ref: ElementRef;
  readonly parent?: Element;
  readonly properties: BasicProperties;
  readonly accessible?: Accessible;
  children(): Element[];
  bounds(): Rect | undefined;
  value?(): string | undefined;
  id?(): string | undefined;
  label?(): string | undefined;
  range?(): Range | undefined;
  action?(): Action | undefined;
  /** These methods return false if the program does not support the operation. */
  setValue?(value: string): boolean;
  focus?(): boolean;
  select?(): boolean;
  scrollIntoView?(): boolean;
}

/** Returns the path from the application down to the element. */
export const ancestorPathOf = (element: Element): Element[] => [
  ...(element.parent ? ancestorPathOf(element.parent) : []),
  element,
];
