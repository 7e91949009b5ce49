import { within } from '../../../core/base/async';
import { fallBackTo } from '../../../core/base/debug';
import type { Notice } from '../../../core/ports/notifications';
import { withSessionBus } from '../dbus/session-bus';

const NAME = 'org.freedesktop.Notifications';
const SERVICE = { destination: NAME, path: '/org/freedesktop/Notifications', interface: NAME };
/** The bus may have to start the service first. */
const ANSWER_MS = 5000;
const DEFAULT_EXPIRY = -1;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Sends a notice to the desktop's notification service. Returns false if no service accepts it. */
export function sendToService({ title, text }: Notice, signal: AbortSignal): Promise<boolean> {
  return withSessionBus(async (bus) => {
    const send = async (): Promise<true> => {
      const [abilities] = (await bus.call({ ...SERVICE, member: 'GetCapabilities' })) as [string[]];
      // A summary is never markup, and a service without markup would show the entities.
      const body = abilities.includes('body-markup') ? text.replace(/[&<>]/g, (char) => ENTITIES[char]!) : text;
      const words = abilities.includes('body') ? [title || 'Pianola', body] : [title ? `${title}: ${text}` : text, ''];
      const values = ['Pianola', 0, 'pianola', ...words, [], [], DEFAULT_EXPIRY];
      await bus.call({ ...SERVICE, member: 'Notify', signature: 'susssasa{sv}i', body: values });
      return true;
    };
    return (await within(ANSWER_MS, send())) === true;
  }, signal).catch(fallBackTo(false, 'desktop'));
}
