import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { RpcServer, type ClientMessage } from '../../shared/process/rpc';
import * as W from '../api/constants';
import { kernel32 } from '../api/libraries';
import { MSG_SIZE, readMessage } from '../api/messages';
import { user32 } from '../api/user32';
import { OWN_MARK } from '../keyboard/input-records';
import { VK } from '../keyboard/virtual-keys';
import { watchMissedInput } from './hook-keeper';
import { hookedHotkeys } from './hooked-hotkeys';
import { inputSource } from './input-source';
import { interceptingHook } from './key-hold-hook';
import { keyboardHook, type Source } from './low-level';
import { removeBalloon, showBalloon } from './notification-service';
import { destroyOverlay, hideOverlay, measureLabel, showOverlay } from './overlay-window';
import { pressSource } from './presses';
import { Shared, type ThreadEvent, type Topic, type Topics } from './protocol';
import { WAKE_MESSAGE, readRecords, takeWake, wakeOthers, writeRecord } from './record-window';
import { winEventSource } from './win-events';

const server = new RpcServer<ThreadEvent>((message) => parentPort!.postMessage(message));
const report = <T extends Topic>(topic: T, data: Topics[T]): void => server.emit({ topic, data });

const SOURCES: Partial<Record<Topic, Source>> = {
  input: inputSource((event) => report('input', event)),
  missedInput: () => watchMissedInput(() => report('missedInput', undefined)),
  presses: pressSource((press) => report('presses', press)),
  winEvent: winEventSource((event) => report('winEvent', event)),
  escape: keyboardHook(({ code, down, mark }) => {
    if (code === VK.ESCAPE && down && mark !== OWN_MARK) report('escape', undefined);
  }),
};
const running = new Map<Topic, (() => void) | undefined>();

const service = {
  start(topic: Topic): void {
    if (!running.has(topic)) running.set(topic, SOURCES[topic]?.());
  },
  stop(topic: Topic): void {
    running.get(topic)?.();
    running.delete(topic);
  },
  /** Does nothing. Its reply arrives after all earlier events, so callers use it to flush them. */
  sync: (): void => undefined,
  /** Returns 0 on success, or the error code. */
  registerHotkey: (id: number, modifiers: number, code: number): number =>
    user32.RegisterHotKey(0, id, modifiers, code) ? 0 : kernel32.GetLastError() || -1,
  unregisterHotkey: (id: number): void => {
    user32.UnregisterHotKey(0, id);
  },
  ...hookedHotkeys((press) => report('hotkey', press)),
  ...interceptingHook((key) => report('intercepted', key)),
  writeRecord,
  wakeOthers,
  readRecords(): string[] {
    // Calls are handled before window messages, but an earlier wake message must be reported before this reply.
    while (takeWake()) report('wake', undefined);
    return readRecords();
  },
  measureLabel,
  showOverlay,
  hideOverlay,
  destroyOverlay,
  showBalloon,
  removeBalloon,
};

export type ThreadService = typeof service;

function answerCalls(): void {
  for (;;) {
    const received = receiveMessageOnPort(parentPort!);
    if (!received) return;
    server.receive(service, received.message as ClientMessage);
  }
}

/** Runs the Win32 message loop. It never yields to Node's event loop, so it polls for calls after each message. */
export function runMessageLoop(): void {
  const shared = workerData as Int32Array;
  const message = Buffer.alloc(MSG_SIZE);
  // Windows creates a thread's message queue at the first PeekMessage call.
  user32.PeekMessageW(message, 0, 0, 0, W.PM_NOREMOVE);
  Atomics.store(shared, Shared.threadId, kernel32.GetCurrentThreadId());
  for (;;) {
    answerCalls();
    if (Atomics.load(shared, Shared.quitting) || user32.GetMessageW(message, 0, 0, 0) <= 0) break;
    const { id, wParam, time } = readMessage(message);
    if (id === W.WM_HOTKEY) report('hotkey', { id: wParam, time });
    else if (id === WAKE_MESSAGE) report('wake', undefined);
    else user32.DispatchMessageW(message);
  }
  // Windows frees a thread's hotkeys and windows when it exits, but not its tray icon.
  for (const topic of running.keys()) service.stop(topic);
  removeBalloon();
  Atomics.store(shared, Shared.finished, 1);
  Atomics.notify(shared, Shared.finished);
}
