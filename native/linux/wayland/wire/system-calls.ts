// The system calls that Node lacks: Wayland passes file descriptors along with its messages.
import { closeSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { getSystemErrorName } from 'node:util';
import { loadKoffi, openLibrary } from '../../../shared/fs/shared-library';

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const O_CLOEXEC = 0o2000000;
const MFD_CLOEXEC = 1;
const SOL_SOCKET = 1;
const SCM_RIGHTS = 1;
const SO_PEERCRED = 17;
const MSG = { dontWait: 0x40, noSignal: 0x4000, closeOnExec: 0x4000_0000 };
/** The size of `struct cmsghdr` on a 64-bit system. */
const CONTROL_HEADER_BYTES = 16;
/** The kernel's limit for one message. */
const MAX_DESCRIPTORS = 253;

type Call = (...args: unknown[]) => number;

function load() {
  const koffi = loadKoffi();
  const libc = openLibrary('libc.so.6');
  const header = koffi.struct({
    name: 'void *',
    nameLength: 'uint32_t',
    part: koffi.pointer(koffi.struct({ base: 'void *', length: 'size_t' })),
    partCount: 'size_t',
    control: 'void *',
    controlLength: 'size_t',
    flags: 'int',
  });
  return {
    socket: libc.func('int socket(int, int, int)') as Call,
    connect: libc.func('int connect(int, const void *, unsigned int)') as Call,
    sendmsg: libc.func('sendmsg', 'long', ['int', koffi.pointer(header), 'int']) as Call,
    recvmsg: libc.func('recvmsg', 'long', ['int', koffi.pointer(header), 'int']) as Call,
    getsockopt: libc.func('int getsockopt(int, int, int, void *, void *)') as Call,
    memfd: libc.func('int memfd_create(const char *, unsigned int)') as Call,
    pipe: libc.func('int pipe2(void *, int)') as Call,
  };
}

let loaded: ReturnType<typeof load> | undefined;
const libc = (): ReturnType<typeof load> => (loaded ??= load());

function lastError(call: string): Error {
  const errno = -loadKoffi().errno();
  const code = getSystemErrorName(errno);
  return Object.assign(new Error(`${call} failed with ${code}`), { errno, code });
}

function checked(call: string, result: number): number {
  if (result < 0) throw lastError(call);
  return result;
}

export function connectUnix(path: string): number {
  const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), Buffer.from(`${path}\0`)]);
  const fd = checked('socket', libc().socket(AF_UNIX, SOCK_STREAM | O_CLOEXEC, 0));
  if (libc().connect(fd, address, address.length) === 0) return fd;
  const error = lastError('connect');
  closeSync(fd);
  throw error;
}

/** The id of the process that listens at the other end of a socket. */
export function peerProcessOf(fd: number): number {
  const credentials = Buffer.alloc(12);
  const length = Buffer.from(Uint32Array.of(credentials.length).buffer);
  checked('getsockopt', libc().getsockopt(fd, SOL_SOCKET, SO_PEERCRED, credentials, length));
  return credentials.readInt32LE(0);
}

/** Returns the number of bytes, or undefined if the call would have to wait. */
function transfer(call: 'sendmsg' | 'recvmsg', fd: number, data: Buffer, control: Buffer | null, flags: number) {
  const part = { base: data, length: data.length };
  const header = {
    name: null,
    nameLength: 0,
    part,
    partCount: 1,
    control,
    controlLength: control?.length ?? 0,
    flags: 0,
  };
  const result = libc()[call](fd, header, flags | MSG.dontWait);
  return result < 0 && loadKoffi().errno() === constants.errno.EAGAIN ? undefined : checked(call, result);
}

/** Returns how many bytes the socket took. If it took any, it also took `descriptor`. */
export function sendBytes(fd: number, data: Buffer, descriptor?: number): number {
  const control =
    descriptor === undefined
      ? null
      : Buffer.from(Int32Array.of(CONTROL_HEADER_BYTES + 4, 0, SOL_SOCKET, SCM_RIGHTS, descriptor, 0).buffer);
  return transfer('sendmsg', fd, data, control, MSG.noSignal) ?? 0;
}

const received = { data: Buffer.alloc(16_384), control: Buffer.alloc(CONTROL_HEADER_BYTES + 4 * MAX_DESCRIPTORS) };

/** Undefined if nothing has arrived. `data` is empty at the end of the stream, and is valid until the next call. */
export function receiveBytes(fd: number): { data: Buffer; descriptors: number[] } | undefined {
  const { data, control } = received;
  control.fill(0, 0, CONTROL_HEADER_BYTES);
  const length = transfer('recvmsg', fd, data, control, MSG.closeOnExec);
  if (length === undefined) return undefined;
  const descriptors: number[] = [];
  for (let at = CONTROL_HEADER_BYTES; at < control.readUInt32LE(0); at += 4) descriptors.push(control.readInt32LE(at));
  return { data: data.subarray(0, length), descriptors };
}

/** Opens a file that lies in memory alone. The caller closes it. */
export function createMemoryFile(content?: Buffer): number {
  const fd = checked('memfd_create', libc().memfd('pianola', MFD_CLOEXEC));
  if (content) writeFileSync(fd, content);
  return fd;
}

export function createPipe(): { readEnd: number; writeEnd: number } {
  const ends = Buffer.alloc(8);
  checked('pipe2', libc().pipe(ends, O_CLOEXEC));
  return { readEnd: ends.readInt32LE(0), writeEnd: ends.readInt32LE(4) };
}
