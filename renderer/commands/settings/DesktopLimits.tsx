import type { ReactNode } from 'react';
import { describeLimits } from '../../../core/capabilities/limits';
import { useApp } from '../../state/app-state';
import { Banner } from '../../ui/Banner';

/** Names what Pianola cannot do on this desktop. It shows nothing on a desktop that allows everything. */
export function DesktopLimits(): ReactNode {
  const capabilities = useApp((state) => state.access.capabilities);
  return describeLimits(capabilities).map((text) => <Banner key={text} tone="info" className="inset" text={text} />);
}
