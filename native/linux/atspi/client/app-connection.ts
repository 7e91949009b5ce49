import { ignoreError } from '../../../../core/base/debug';
import { ElementGoneError } from '../../../../core/model/elements/node';
import { AppNotRespondingError, type CallOptions } from '../../../../core/ports/accessibility';
import { DBusConnection, DBusError, DisconnectedError } from '../../dbus/connection';
import type { Call } from '../../dbus/message';
import { ROOT_PATH, NULL_PATH, method, property, busLostError, type Address } from '../bus/calls';
import { Channel } from '../bus/channel';
import { Memory } from './memory';
import { processName } from './processes';
import { cellOf, type SheetCell } from './calc-cells';

const PROGRAM_GONE = /\.(ServiceUnknown|NameHasNoOwner|NoReply|Disconnected)$/;

/** If a program takes longer than this to report its name, look up a fallback name in case it is hung. */
const SLOW_MS = 40;
const INTERPRETER = /^(python|perl|ruby|node|java|gjs|mono|dotnet|electron|xdg-dbus-proxy)[\d.]*$/;
const LIBREOFFICE = /^(soffice|libreoffice)/i;

export type Toolkit = 'gtk3' | 'gtk4' | 'qt' | 'chromium' | 'firefox' | 'java' | 'other';

function toolkitOf(name: string, version: string): Toolkit {
  if (/^(gtk|gail)/i.test(name)) return parseInt(version) >= 4 ? 'gtk4' : 'gtk3';
  if (/^qt/i.test(name)) return 'qt';
  if (/^gecko/i.test(name)) return 'firefox';
  if (/^J2SE/.test(name)) return 'java';
  return /^chrom/i.test(name) ? 'chromium' : 'other';
}

/** Makes AT-SPI calls to one application, over its private socket if it has one and otherwise over the bus. */
export class AppConnection {
  toolkit: Toolkit = 'other';
  /** As the program gives it, such as "Qt 5.15.8". */
  toolkitName = '';
  /** LibreOffice reports GTK 3 as its toolkit, though most of a document window is not GTK. */
  isLibreOffice = false;
  /** A Wayland compositor's own elements lie in no window, and are left out of searches and events. */
  isCompositor = false;
  pid?: number;
  /** The process that owns the windows, if it differs from `pid`. A sandboxed program uses the bus through a proxy. */
  windowPid?: number;
  readonly memory = new Memory();
  isClient = false;
  private ended = false;
  private ownName = '';
  private fallbackName?: string;
  private infoLoaded = false;
  private directAddress = '';
  private direct?: DBusConnection;
  private readonly channel = new Channel((timeout) => new AppNotRespondingError(this.name, timeout));

  constructor(
    readonly busName: string,
    readonly bus: DBusConnection,
    private readonly classOfProcess: (pid: number | undefined) => Promise<string | undefined>,
  ) {}

  get name(): string {
    return this.ownName || this.fallbackName || processName(this.pid) || this.busName;
  }

  get ref(): string {
    return this.busName + ROOT_PATH;
  }

  /** Reads the program's name and toolkit on the first call. */
  async loadInfo(options: CallOptions): Promise<void> {
    if (this.infoLoaded) return;
    const slow = setTimeout(() => this.findFallbackName(), SLOW_MS).unref();
    const [name = '', toolkit = '', version = ''] = await Promise.all(
      (['Accessible.Name', 'Application.ToolkitName', 'Application.Version'] as const).map((each) =>
        this.attempt<string>(property(ROOT_PATH, each), options),
      ),
    ).finally(() => clearTimeout(slow));
    this.ownName = name;
    this.toolkit = toolkitOf(toolkit, version);
    this.isLibreOffice = this.toolkit === 'gtk3' && LIBREOFFICE.test(name);
    this.toolkitName = `${toolkit} ${version}`.trim();
    // Chromium can crash when a client disconnects (see chromium-disconnect.ts), so connect only for a large tree.
    if (this.toolkit !== 'chromium') await this.becomeClient(options);
    this.infoLoaded = true;
  }

  /** Opens the program's own socket, if it has one. That also makes the ATK bridge fill its cache. */
  async becomeClient(options: CallOptions): Promise<void> {
    if (this.direct || this.toolkit === 'qt' || this.toolkit === 'gtk4') return;
    this.isClient = true;
    const ask = method(ROOT_PATH, 'Application.GetApplicationBusAddress');
    this.directAddress = (await this.attempt<string>(ask, options)) ?? '';
    if (this.directAddress && !this.ended) this.direct ??= new DBusConnection(this.directAddress, 'peer');
  }

  /** Makes a call that every element supports, so an error reply means that the element is gone. */
  ask<T>(call: Call, options: CallOptions): Promise<T> {
    return this.send(call, options, () => {
      throw new ElementGoneError();
    }).then(first<T>);
  }

  /** Makes a call that the element may not support. Returns undefined on an error reply. */
  attempt<T>(call: Call, options: CallOptions): Promise<T | undefined> {
    return this.attemptAll(call, options).then(first<T | undefined>);
  }

  /** Like `attempt`, for a method with several results. Returns an empty array on an error reply. */
  attemptAll(call: Call, options: CallOptions): Promise<unknown[]> {
    return this.send(call, options, () => []);
  }

  /** Makes a round trip over the bus. Every event that the program sent earlier arrives before the reply. */
  async ping(options: CallOptions): Promise<void> {
    await this.send(method(ROOT_PATH, 'Accessible.GetRole'), options, () => [], this.bus);
  }

  /**
   * Makes a call that runs the program's own handlers, which may block in a modal dialog. Meanwhile libdbus reads
   * nothing more from that connection, so the call gets a connection of its own. Returns undefined if the program has
   * received the call but not finished it.
   */
  async trigger<T>(call: Call, options: CallOptions): Promise<T | false | undefined> {
    const cell = this.isLibreOffice ? cellOf(call.path) : undefined;
    if (cell) return this.trigger({ ...call, path: await this.objectFor(call.path, cell, options) }, options);
    const own = this.direct && !this.direct.closed ? new DBusConnection(this.directAddress, 'peer') : undefined;
    try {
      if (own) await this.send(method(ROOT_PATH, 'Accessible.GetRole'), options, () => [], own);
      const answer = (own ?? this.bus).call({ ...call, destination: this.busName }).then(first<T>, (error: unknown) =>
        // The call may have made the program quit, which is not a failure.
        error instanceof DBusError && !PROGRAM_GONE.test(error.code) ? false : undefined,
      );
      // The second ping is sent after the call has surely been read.
      const taken = this.ping(options).then(() => this.ping(options));
      return await Promise.race([answer, taken.then(() => undefined)]);
    } catch (error) {
      if (error instanceof ElementGoneError) return undefined;
      throw error;
    } finally {
      own?.close();
    }
  }

  close(): void {
    this.ended = true;
    this.direct?.close();
  }

  /** Uses the window class as a fallback name, since "python3" would not tell the user which program is hung. */
  private findFallbackName(): void {
    if (this.fallbackName || !INTERPRETER.test(processName(this.pid))) return;
    this.classOfProcess(this.pid).then((name) => (this.fallbackName = name), ignoreError('accessibility'));
  }

  /** The path of Calc's current object for a cell, or NULL_PATH if the cell does not exist. */
  private async objectFor(path: string, { sheet, row, column }: SheetCell, options: CallOptions): Promise<string> {
    const ask = method(sheet, 'Table.GetAccessibleAt', 'ii', [row, column]);
    // Other callers share the result, so this caller's signal must not abort it.
    const create = async () => (await this.attempt<Address>(ask, { ...options, signal: undefined }))?.[1];
    return (await this.memory.cellObjects.pathOf(path, create)) ?? NULL_PATH;
  }

  private send(call: Call, options: CallOptions, refused: () => unknown[], by?: DBusConnection): Promise<unknown[]> {
    const cell = this.isLibreOffice ? cellOf(call.path) : undefined;
    if (cell) {
      return this.objectFor(call.path, cell, options).then((path) =>
        this.send({ ...call, path }, options, refused, by),
      );
    }
    const connection = by ?? (this.direct && !this.direct.closed ? this.direct : this.bus);
    if (connection === this.bus) call.destination = this.busName;
    return this.channel.call(connection, call, options).catch((error: unknown) => {
      if (error instanceof DisconnectedError) {
        if (connection === this.bus) throw busLostError();
        // A sandboxed program's socket is unreachable, so fall back to the bus.
        return this.send(call, options, refused, this.bus);
      }
      if (!(error instanceof DBusError)) throw error;
      if (PROGRAM_GONE.test(error.code)) throw new ElementGoneError();
      return refused();
    });
  }
}

const first = <T>(body: unknown[]): T => body[0] as T;
