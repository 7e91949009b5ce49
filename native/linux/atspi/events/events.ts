import { JobQueue, abortable } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { DESKTOP_REF } from '../../../../core/model/elements/node';
import type { AccessibilityEvent, AccessibilitySubscription } from '../../../../core/ports/accessibility';
import { DAEMON } from '../../dbus/connection';
import type { Message } from '../../dbus/message';
import { method, unlessVanished } from '../bus/calls';
import { REGISTRY, type Session } from '../client/session';
import { EventQueue } from './event-queue';
import { EVENT_NAMES, MATCH_RULES, rawEventsOf } from './signals';

const REGISTRY_PATH = '/org/a11y/atspi/registry';
/** How long to wait for a program to register a new listener. A hung program registers it when it recovers. */
const REGISTER_TIMEOUT_MS = 300;
const MAX_IDLE_QUEUES = 256;

type Listener = (event: AccessibilityEvent) => void;

/**
 * Turns AT-SPI signals from all programs into AccessibilityEvents. Programs are asked to send signals only while there
 * is a listener.
 */
export class Events {
  private readonly listeners = new Set<{ listener: Listener }>();
  private readonly queues = new Map<string, EventQueue>();
  private readonly changes = new JobQueue();
  private registered = false;

  constructor(private readonly session: Session) {
    session.onEvent = (signal) => this.receive(signal);
  }

  async listen(listener: Listener): Promise<AccessibilitySubscription> {
    const entry = { listener };
    this.listeners.add(entry);
    const stop = async (): Promise<void> => {
      this.listeners.delete(entry);
      await this.changes.run(() => this.update()).catch(ignoreError('accessibility'));
    };
    await this.changes
      .run(() => this.update())
      .catch(async (error: unknown) => {
        await stop();
        throw error;
      });
    return {
      stop,
      lost: this.session.lost,
      flush: async (ref, options = {}) => {
        const flushed = async (): Promise<void> => {
          if (ref === DESKTOP_REF) await this.pingAll();
          else await unlessVanished(this.session.resolve(ref, options).then(({ program }) => program.ping(options)));
          const queues = [...this.queues].filter(([name]) => ref === DESKTOP_REF || ref.startsWith(`${name}/`));
          await Promise.all(queues.map(([, queue]) => queue.drained()));
        };
        await (options.signal ? abortable(flushed(), options.signal) : flushed());
      },
    };
  }

  private async update(): Promise<void> {
    const wanted = this.listeners.size > 0;
    if (wanted === this.registered) return;
    this.session.hasListened = true;
    const [match, register] = wanted ? ['AddMatch', 'RegisterEvent'] : ['RemoveMatch', 'DeregisterEvent'];
    const calls = [
      ...MATCH_RULES.map((rule) => ({ ...DAEMON, member: match, signature: 's', body: [rule] })),
      ...EVENT_NAMES.map((name) => ({
        ...method(REGISTRY_PATH, `Registry.${register}`, 's', [name]),
        destination: REGISTRY,
      })),
    ];
    await Promise.all(calls.map((call) => this.session.service(call)));
    this.registered = wanted;
    if (!wanted) return this.queues.clear();
    // Ping twice, because Qt responds to the registry's notification with a query of its own.
    await this.pingAll();
    await this.pingAll();
  }

  private async pingAll(): Promise<void> {
    const programs = await this.session.programs({});
    await Promise.allSettled(programs.map((program) => program.ping({ timeout: REGISTER_TIMEOUT_MS })));
  }

  private receive(signal: Message): void {
    const rawEvents =
      signal.interface.startsWith('org.a11y.atspi.') && this.listeners.size > 0 ? rawEventsOf(signal) : [];
    if (rawEvents.length === 0) return;
    let queue = this.queues.get(signal.sender);
    if (!queue) {
      if (this.queues.size >= MAX_IDLE_QUEUES)
        for (const [name, old] of this.queues) if (old.idle) this.queues.delete(name);
      queue = new EventQueue(this.session, signal.sender, (event) => this.emit(event));
      this.queues.set(signal.sender, queue);
    }
    for (const rawEvent of rawEvents) queue.add(rawEvent);
  }

  private emit(event: AccessibilityEvent): void {
    // A listener's own error must neither be lost nor stop the queue.
    for (const entry of this.listeners) queueMicrotask(() => this.listeners.has(entry) && entry.listener(event));
  }
}
