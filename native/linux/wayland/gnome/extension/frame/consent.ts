import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { TOKEN_PATTERN, includes, type ConsentRequest, type Permission } from '../../protocol/consent';
import type { Connection } from './connection';
import { askUser, type Answer } from './consent-dialog';
import type { Grants } from './grants';
import { fault, notAllowed, screenLocked } from './problems';
import { describeProcess, mainProcessOf } from './process';
import { guarded, type Scope } from './scope';
import type { Server } from './server';

/** Asks the user, one dialog at a time, and gives connections their permissions. */
export class Consent {
  isAsking = false;
  readonly beforeDialog: (() => void)[] = [];
  /** Called when a dialog has opened or closed, and so when the grants may have changed. */
  readonly onChange: (() => void)[] = [];
  private readonly requests = new Map<Connection, Scope>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly grants: Grants,
  ) {
    server.serve('consent.resume', 'none', ({ token }, connection) => {
      connection.isRemembered = typeof token === 'string' && grants.isRemembered(token);
      if (connection.isRemembered || grants.coversProcess(connection.process)) give(connection, 'play');
      return { permission: connection.permission, isLocked: Main.sessionMode.isLocked };
    });
    server.serve('consent.request', 'none', (request, connection) => this.request(request, connection));
    server.serve('consent.withdraw', 'none', (_, connection) => this.requests.get(connection)?.release());
  }

  private async request(request: ConsentRequest, connection: Connection): Promise<{ isRemembered: boolean }> {
    const isValid = ['play', 'record'].includes(request.permission) && TOKEN_PATTERN.test(request.token);
    if (!isValid || this.requests.has(connection)) throw fault('the request for consent is not valid');
    const scope = connection.scope.child();
    this.requests.set(connection, scope);
    scope.add(() => this.requests.delete(connection));
    const turn = this.queue.then(() => this.decide(request, connection, scope)).finally(() => scope.release());
    this.queue = Promise.allSettled([turn]);
    return { isRemembered: await turn };
  }

  /** Returns whether the request's token has been remembered. */
  private async decide(request: ConsentRequest, connection: Connection, scope: Scope): Promise<boolean> {
    const { permission } = request;
    if (Main.sessionMode.isLocked) throw screenLocked();
    // An earlier dialog may have been about the same program.
    if (includes(connection.permission, permission)) return false;
    if (scope.isReleased) throw notAllowed(permission);
    const owner = request.isForApp ? mainProcessOf(connection.process) : connection.process;
    const answer = await this.ask(connection, permission, describeProcess(owner), scope);
    if (answer === 'deny' || scope.isReleased) throw notAllowed(permission);

    if (answer === 'allowAndRemember') this.grants.remember(request.token);
    connection.isRemembered ||= answer === 'allowAndRemember';
    this.grants.allowProcess(owner);
    give(connection, permission);
    for (const other of this.server.connections) if (this.grants.coversProcess(other.process)) give(other, 'play');
    return answer === 'allowAndRemember';
  }

  private ask(connection: Connection, permission: Permission, program: string, scope: Scope): Promise<Answer> {
    for (const listener of this.beforeDialog) guarded(listener)();
    this.setAsking(true);
    scope.add(() => this.setAsking(false));
    const onReady = (): void => connection.emit('consent.prompt', {});
    return askUser({ permission, program, offersToRemember: !connection.isRemembered, onReady }, scope);
  }

  private setAsking(isAsking: boolean): void {
    this.isAsking = isAsking;
    for (const listener of this.onChange) guarded(listener)();
  }
}

function give(connection: Connection, permission: Permission): void {
  if (includes(connection.permission, permission)) return;
  connection.permission = permission;
  connection.emit('consent.change', { permission });
}
