// The entry point of the message thread and of each helper process. A process gets its role as its first argument.
import { isMainThread } from 'node:worker_threads';
import { useRealPixels } from './display';

async function holdKeys(): Promise<void> {
  const [{ serveHeldKeys }, { WindowsKeyInterceptor }] = await Promise.all([
    import('../shared/desktop/key-hold/service'),
    import('./key-hold/interceptor'),
  ]);
  serveHeldKeys(await WindowsKeyInterceptor.open());
}

const ROLES: Record<string, () => Promise<void>> = {
  thread: async () => (await import('./thread/message-loop')).runMessageLoop(),
  accessibility: async () => (await import('./msaa/service')).serveAccessibility(),
  clipboard: async () => (await import('./clipboard/service')).serveClipboard(),
  watchdog: async () => (await import('./input/watchdog')).runWatchdog(),
  keyboard: holdKeys,
};

useRealPixels();
// Ignore Ctrl+C. It reaches every process of a console, and the parent still needs its helpers while it saves.
if (isMainThread) process.on('SIGINT', () => undefined);
void ROLES[isMainThread ? process.argv[2]! : 'thread']!();
