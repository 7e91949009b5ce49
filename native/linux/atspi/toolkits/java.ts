import type { ResolvedNode } from '../tree/resolve';
import type { NativeRole } from '../bus/role-table';

// Java's ATK wrapper misplaces the items of menus, and gives the rows of lists and tables new refs at every call. So
// Swing's windows are not paired, and count as having no accessibility. Their elements can still be listed.

/** The wrapper reports the children of these roles relative to their parent, though they are drawn elsewhere. */
const MISPLACING: NativeRole[] = ['menu', 'popup menu', 'page tab', 'combo box'];

export const isMisplaced = ({ parent }: ResolvedNode): boolean =>
  parent !== undefined && MISPLACING.includes(parent.native.role);
