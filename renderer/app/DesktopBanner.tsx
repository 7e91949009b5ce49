import type { ReactNode } from 'react';
import { api, useApp } from '../state/app-state';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';

/** Says what keeps Pianola from working on this desktop, with the button that puts it right if there is one. */
export function DesktopBanner(): ReactNode {
  const desktop = useApp((state) => state.desktop);
  const hotkeys = useApp((state) => state.access.capabilities.hotkeys);
  if (desktop.kind === 'unavailable') return <Banner tone="warning" text={desktop.message} />;
  if (hotkeys.state !== 'needsConsent') return null;
  return (
    <Banner tone="info" text="Hotkeys and triggers are off until you allow Pianola to control this desktop.">
      <Button onClick={() => void api.requestConsent()}>Ask me now</Button>
    </Banner>
  );
}
