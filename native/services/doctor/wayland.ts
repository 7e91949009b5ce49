import { DesktopError } from '../../../core/base/errors';
import type { Capabilities } from '../../../core/ports/capabilities';
import { displaySocket } from '../../linux/wayland/common/runtime-folder';
import { loadBackend } from '../../platform/backend';
import { withDesktop } from '../../platform/desktop';
import { examineAll, type Finding } from './findings';
import { checkDemoPrograms, checkXkbcommon } from './linux-checks';
import { checkCapture, checkHotkeys, checkLibrary, checkSettings } from './shared-checks';

const NEEDS_CONSENT = 'not tried, because the desktop would ask for your consent';

/** Checks everything that Pianola needs from a Wayland desktop, without changing anything or asking for consent. */
export function examineDesktop(): Promise<Finding[]> {
  let capabilities: Capabilities;
  const connect = async (): Promise<string> => {
    capabilities = await (await loadBackend()).probe();
    return displaySocket();
  };
  /** Runs a check that uses a capability, unless the desktop lacks it or would ask the user. */
  const using = (capability: keyof Capabilities, check: () => string | Promise<string>) => () => {
    const availability = capabilities[capability];
    if (availability.state === 'unavailable') throw new DesktopError(availability.why, availability.remedy);
    return availability.state === 'ready' ? check() : NEEDS_CONSENT;
  };
  const checkStop = (): Promise<string> =>
    withDesktop(async (desktop) => {
      await (await desktop.stop.watch(() => undefined)).close();
      return `a run is stopped by ${desktop.stop.name}`;
    });
  const needs = ['display'];
  return examineAll([
    { id: 'display', run: connect },
    { id: 'session', run: () => `Wayland, ${process.env.XDG_CURRENT_DESKTOP || 'on an unnamed desktop'}`, needs },
    { id: 'xkbcommon', run: checkXkbcommon },
    { id: 'playing', run: using('input.keyboard', checkStop), needs },
    { id: 'recording', run: using('input.observe', () => 'allowed'), needs, optional: true },
    { id: 'hotkeys', run: using('hotkeys', checkHotkeys), needs, optional: true },
    { id: 'screen-capture', run: using('screen.capture', checkCapture), needs, optional: true },
    { id: 'accessibility', run: using('elements', () => 'the AT-SPI bus answers'), needs, optional: true },
    { id: 'library', run: checkLibrary },
    { id: 'settings', run: checkSettings, optional: true },
    { id: 'demo', run: checkDemoPrograms, optional: true },
  ]);
}
