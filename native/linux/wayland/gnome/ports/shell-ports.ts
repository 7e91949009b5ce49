import type { Capability } from '../../../../../core/model/capabilities';
import type { Capabilities } from '../../../../../core/ports/capabilities';
import type { Parts, ProviderContext } from '../../common/provider';
import type { ShellClient } from '../client/client';
import type { Permission } from '../protocol/consent';

export interface PortGroup {
  parts: Partial<Parts>;
  /** The capabilities that these parts supply, each with the permission that it needs. */
  permissions: Partial<Record<Capability, Permission>>;
  /** Takes precedence over `permissions`, for a capability that has turned out not to work. */
  overrides?(): Partial<Capabilities>;
  /** The extension releases its own side when the connection closes. */
  close?(): Promise<void>;
}

/** Makes the ports of one feature of the extension. It runs before consent, so it must not call the extension. */
export type ShellPorts = (shell: ShellClient, context: ProviderContext) => PortGroup;
