import { expect, test, vi } from 'vitest';
import { sendInput } from '../keyboard/send-input';
import { checkReachable } from './elevation';

// Wine gives every process the same rights and accepts all input, so this test mocks Windows. A window's handle is its
// process's id, and so are the handles of that process and its token.
const { LEVELS, ELEVATED, PLAIN, SANDBOXED, BASE } = vi.hoisted(() => {
  const [ELEVATED, PLAIN, SANDBOXED] = [1, 2, 3].map((n) => process.pid + n) as [number, number, number];
  const LEVELS = { [process.pid]: 0x2000, [ELEVATED]: 0x3000, [PLAIN]: 0x2000, [SANDBOXED]: 0x1000 };
  return { LEVELS, ELEVATED, PLAIN, SANDBOXED, BASE: 0x7000n };
});

vi.mock('../api/library', () => ({ addressOf: () => BASE }));
vi.mock('../api/user32', () => ({
  user32: {
    GetWindowThreadProcessId: (window: number, pid: Buffer) => pid.writeUInt32LE(window),
    SendInput: (count: number) => count - 1,
  },
}));
vi.mock('../api/libraries', () => ({
  kernel32: {
    OpenProcess: (_access: number, _inherit: number, pid: number) => pid,
    CloseHandle: () => 1,
    GetLastError: () => 5,
    QueryFullProcessImageNameW(_process: number, _flags: number, name: Buffer, length: Buffer) {
      return length.writeInt32LE(name.write('C:\\Windows\\RegEdit.exe', 'utf16le') / 2);
    },
  },
  advapi32: {
    OpenProcessToken: (pid: number, _access: number, token: Buffer) => token.writeBigInt64LE(BigInt(pid)),
    GetTokenInformation(pid: number, _class: number, label: Buffer) {
      // The SID S-1-16-level, after the pointer to it and its attributes.
      label.writeBigUInt64LE(BASE + 16n);
      label.set([1, 1, 0, 0, 0, 0, 0, 16], 16);
      return label.writeUInt32LE(LEVELS[pid]!, 24);
    },
  },
}));

test('only a window with more rights than Pianola is refused, by name and with the remedy', () => {
  for (const window of [PLAIN, SANDBOXED]) expect(() => checkReachable(window)).not.toThrow();
  expect(() => checkReachable(ELEVATED)).toThrow(/regedit runs as administrator.*start Pianola with it/s);
});

test('input that Windows does not take is an error', () => {
  expect(() => sendInput([Buffer.alloc(40), Buffer.alloc(40)])).toThrow('took 1 of 2 input events (error 5)');
});
