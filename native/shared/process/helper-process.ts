// Both ends of an RPC connection over Node's IPC channel, between a process and its child.
import type { ChildProcess } from 'node:child_process';
import { handledElsewhere } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { RpcClient, RpcServer, type ClientMessage, type ServerMessage, type Service } from './rpc';
import { trackHandle } from './sockets';

/** Sending fails only when the other process has ended, and each side learns of that from an event. */
const ignoreSendError = (): void => undefined;

export class ChildClient<S extends Service<S>, Event = never> extends RpcClient<S, Event> {
  constructor(readonly child: ChildProcess) {
    super((message) => child.send(message, ignoreSendError));
    child.on('message', (message: ServerMessage<Event>) => this.receive(message));
  }
}

/** The client of one of Pianola's own helper processes. */
export class HelperProcess<S extends Service<S>, Event = never> extends ChildClient<S, Event> {
  /** Resolves once the helper accepts calls. */
  readonly ready = this.ping();

  /** `role` is the helper's name in error messages. */
  constructor(role: string, child: ChildProcess) {
    super(child);
    const untrack = trackHandle({
      ref: () => [child.ref(), child.channel?.ref()],
      unref: () => [child.unref(), child.channel?.unref()],
    });
    const onEnd = (cause: unknown): void => {
      untrack();
      this.end(new PianolaError(`Pianola's ${role} helper has ended (${String(cause)})`));
    };
    child.once('error', onEnd).once('exit', onEnd);
    this.ready.catch(handledElsewhere);
  }

  kill(reason: Error = new PianolaError('The desktop has been closed')): void {
    this.end(reason);
    this.child.kill('SIGKILL');
  }
}

/** The child's end. Node keeps the calls that arrive before `serve`. */
export class ParentConnection<Event = never> extends RpcServer<Event> {
  constructor() {
    // A script's process hides `process.send` from the user's code afterwards.
    const send = process.send?.bind(process);
    super((message) => send?.(message, undefined, undefined, ignoreSendError));
  }

  serve<S extends Service<S>>(service: S): void {
    process.on('message', (message: ClientMessage) => this.receive(service, message));
  }
}
