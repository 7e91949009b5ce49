// The one place that chooses a back end: by the operating system and its session, or by name in PIANOLA_BACKEND.

import { DesktopError, InputError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Backend } from '../../core/ports/backend';
import type { Host } from '../../core/ports/host';
import { checkX11Session } from '../linux/session/display';

interface Candidate {
  platform: NodeJS.Platform;
  /** Throws a DesktopError if this process's environment plainly has no such desktop. It connects to nothing. */
  checkSession(): void;
  /** A back end's code is loaded only when it is used. */
  load(): Promise<Backend>;
}

/** The first that fits is chosen. If none fits, the error of the platform's last back end is shown. */
const BACKENDS = {
  x11: {
    platform: 'linux',
    checkSession: checkX11Session,
    load: async () => (await import('../linux/x11/backend')).x11Backend,
  },
  win32: {
    platform: 'win32',
    // Windows always has a desktop. Whether it accepts input is checked when it is opened.
    checkSession: () => undefined,
    load: async () => (await import('../win32/backend')).win32Backend,
  },
} satisfies Record<string, Candidate>;

export type BackendName = keyof typeof BACKENDS;

/** Throws a DesktopError if there is plainly no desktop to open. */
export function chooseBackend(): BackendName {
  const names = (Object.keys(BACKENDS) as BackendName[]).filter((name) => BACKENDS[name].platform === process.platform);
  let refusal: unknown = new DesktopError(
    `Pianola cannot drive a ${process.platform} desktop.`,
    'Run it on Windows, or on Linux with X11.',
  );
  const wanted = process.env.PIANOLA_BACKEND;
  if (wanted && names.length > 0) {
    const named = names.find((name) => name === wanted);
    if (named) return named;
    throw new InputError(`PIANOLA_BACKEND is ${quote(wanted)}, but the back ends here are: ${names.join(', ')}`);
  }
  for (const name of names) {
    try {
      BACKENDS[name].checkSession();
      return name;
    } catch (error) {
      refusal = error;
    }
  }
  throw refusal;
}

export async function loadBackend(): Promise<Backend> {
  return BACKENDS[chooseBackend()].load();
}

export async function loadHost(): Promise<Host> {
  if (process.platform === 'win32') return (await import('../win32/host')).createWindowsHost();
  return (await import('../linux/session/host')).createPosixHost();
}
