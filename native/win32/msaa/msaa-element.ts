import type { Rect } from '../../../core/base/geometry';
import type { ElementRef } from '../../../core/model/elements/node';
import { SELFLAG_TAKEFOCUS, SELFLAG_TAKESELECTION } from '../api/constants';
import type { Handle } from '../api/library';
import type { Accessible } from './accessible';
import { ancestorPathOf, type Action, type Element, type BasicProperties } from './element';
import { heartbeat } from './heartbeat';
import { createPathStepGenerator } from './refs';
import { isBlank, nativeRoleOf } from './role-table';
import { roleOf, statesOf } from './states';

/** Limits recursion, because a faulty program can report an element as its own ancestor. */
const MAX_DEPTH = 100;

export function readBasicProperties(
  accessible: Accessible,
  parent: Element,
  nativeRole = nativeRoleOf(accessible.role()),
): BasicProperties {
  heartbeat.beat?.();
  const stateBits = accessible.state() ?? 0;
  const role = roleOf(nativeRole, stateBits);
  // A menu item's name ends with a tab and its shortcut, which are removed. Other names are cut at the first NUL.
  const name = (accessible.text('name') ?? '').replace(role === 'menuitem' ? /\t.*$/s : /\0.*$/s, '');
  return { role, nativeRole, name, states: statesOf(role, stateBits, parent.properties.states) };
}

export function defaultActionOf(accessible: Accessible | undefined): Action | undefined {
  const name = accessible?.text('defaultAction')?.toLowerCase();
  return accessible && name ? { name, run: () => accessible.doDefaultAction() } : undefined;
}

/** Returns the windowless children inside `host`. Child windows are skipped, because they are enumerated separately. */
export function windowlessChildren(parent: Element, accessible: Accessible, host: Handle): Element[] {
  const nextPathStep = createPathStepGenerator();
  return accessible.children().flatMap((child) => {
    const nativeRole = nativeRoleOf(child.role());
    if ((isBlank(nativeRole) || nativeRole === 'document') && (child.window() ?? host) !== host) return [];
    const properties = readBasicProperties(child, parent, nativeRole);
    return [
      new MsaaElement(`${parent.ref}/${nextPathStep(nativeRole, properties.name)}`, parent, properties, child, host),
    ];
  });
}

/** An element that has no window of its own. It is drawn inside the window `host`, and read through MSAA. */
export class MsaaElement implements Element {
  private cachedChildren?: Element[];

  constructor(
    readonly ref: ElementRef,
    readonly parent: Element,
    readonly properties: BasicProperties,
    readonly accessible: Accessible,
    private readonly host: Handle,
  ) {}

  children(): Element[] {
    // An open menu is a separate window, so listing it here would put it in the tree twice.
    const opensWindow = this.properties.role === 'menuitem' && this.properties.states.includes('haspopup');
    const isLeaf = opensWindow || this.properties.role === 'password' || ancestorPathOf(this).length > MAX_DEPTH;
    return (this.cachedChildren ??= isLeaf ? [] : windowlessChildren(this, this.accessible, this.host));
  }

  bounds(): Rect | undefined {
    return this.accessible.location();
  }

  value(): string | undefined {
    return this.accessible.text('value');
  }

  action(): Action | undefined {
    return defaultActionOf(this.accessible);
  }

  setValue(value: string): boolean {
    return this.accessible.setValue(value);
  }

  focus(): boolean {
    return this.accessible.select(SELFLAG_TAKEFOCUS);
  }

  select(): boolean {
    return this.accessible.select(SELFLAG_TAKEFOCUS | SELFLAG_TAKESELECTION);
  }
}
