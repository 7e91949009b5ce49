import { Consent } from './consent';
import { perCaller, type Feature, type Host } from './feature';
import type { Grants } from './grants';
import { Indicator } from './indicator';
import { dialogIsOpen, revoked } from './problems';
import { guarded, type Scope } from './scope';
import { Server } from './server';

/** Starts the extension. It runs until `scope` is released. */
export function startExtension(scope: Scope, grants: Grants, features: Feature[]): void {
  const server: Server = new Server(scope, (activity) => indicator.showActivity(activity));
  const indicator: Indicator = new Indicator(scope, {
    isGranted: () => grants.hasAny(),
    revoke() {
      grants.revokeAll();
      server.endAll(revoked());
      indicator.update();
    },
  });
  const consent = new Consent(server, grants);
  consent.onChange.push(() => indicator.update());

  const trayOf = perCaller((): { remove?: () => void } => ({}));
  server.serve('tray.set', 'play', ({ items }, caller) => {
    const tray = trayOf(caller);
    const onCommand = (command: string): void => caller.emit('tray.command', { command });
    tray.remove?.();
    tray.remove = caller.scope.add(indicator.showTray({ items, onCommand }));
  });

  const host: Host = {
    scope,
    serve: (name, permission, handler) => server.serve(name, permission, handler),
    assertMayPlayInput() {
      if (consent.isAsking) throw dialogIsOpen();
    },
    beforeConsentDialog: (listener) => void consent.beforeDialog.push(listener),
    onConsentDialogChange: (listener) => void consent.onChange.push(() => listener(consent.isAsking)),
  };
  // A feature that fails on this version of GNOME does not take the others with it.
  for (const feature of features) guarded(feature)(host);
  server.start();
}
