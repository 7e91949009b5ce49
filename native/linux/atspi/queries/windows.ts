// Lists windows from the accessibility bus alone, for a desktop whose compositor does not. Nothing is known of their
// places or their stacking order, and a program without accessibility is missing.

import type { WindowInfo } from '../../../../core/model/window';
import { AppNotRespondingError } from '../../../../core/ports/accessibility';
import { unlessVanished } from '../bus/calls';
import { Bit, has } from '../bus/states';
import type { AppConnection } from '../client/app-connection';
import { processName } from '../client/processes';
import { RequestCache, type Native } from '../client/request-cache';
import type { Session } from '../client/session';
import { topsOf } from '../tree/children';

const IDS_PER_PROGRAM = 2 ** 16;

export interface AccessibleWindow {
  info: WindowInfo;
  focused: boolean;
}

function typeOf({ role, name, states }: Native): WindowInfo['type'] | undefined {
  if (role === 'tool tip') return undefined;
  if (role === 'popup menu' || role === 'menu' || role === 'list' || (role === 'window' && !name)) return 'popup';
  const isDialog = role === 'dialog' || role === 'alert' || role === 'file chooser' || has(states, Bit.modal);
  return isDialog ? 'dialog' : 'normal';
}

/** The bus numbers its connections in order, so a later program has higher ids, and so has a later window of it. */
function newWindowId({ busName, memory }: AppConnection): number {
  return Number(busName.split('.')[1]) * IDS_PER_PROGRAM + ++memory.windowCount;
}

async function readWindows(cache: RequestCache): Promise<AccessibleWindow[]> {
  const { program } = cache;
  await program.loadInfo(cache.options);
  const tops = (await topsOf(cache)).filter(({ states }) => has(states, Bit.visible));
  const boxes = await Promise.all(tops.map(({ path }) => cache.extents(path)));
  const windows = new Map<string, WindowInfo>();
  const found = tops.flatMap((top, index) => {
    const [type, box] = [typeOf(top), boxes[index]];
    if (!type || !box?.width || !box.height) return [];
    const bounds = { ...box, x: 0, y: 0 };
    const info: WindowInfo = {
      id: program.memory.ownWindows.get(top.path)?.id ?? newWindowId(program),
      title: top.name,
      class: program.name,
      type,
      pid: program.pid,
      process: processName(program.pid) || undefined,
      bounds,
      frame: bounds,
      ...(has(top.states, Bit.modal) && { modal: true }),
      visible: !has(top.states, Bit.iconified),
    };
    windows.set(top.path, info);
    return [{ info, focused: type !== 'popup' && has(top.states, Bit.active) }];
  });
  program.memory.ownWindows = windows;
  return found;
}

/** A hung program keeps the windows that it had, but cannot say whether one still has the focus. */
async function windowsOf(session: Session, program: AppConnection): Promise<AccessibleWindow[]> {
  try {
    return (await unlessVanished(readWindows(new RequestCache(session, program, {})))) ?? [];
  } catch (error) {
    if (!(error instanceof AppNotRespondingError)) throw error;
    return [...program.memory.ownWindows.values()].map((info) => ({ info, focused: false }));
  }
}

/** The oldest window comes first, then the focused one, and menus last. */
export async function listAccessibleWindows(session: Session): Promise<AccessibleWindow[]> {
  const programs = await session.programs({});
  const all = (await Promise.all(programs.map((program) => windowsOf(session, program)))).flat();
  // While the focus moves, two programs may both claim it. Neither can then be trusted to get the keys.
  const isSure = all.filter(({ focused }) => focused).length === 1;
  const layerOf = ({ info, focused }: AccessibleWindow): number => (info.type === 'popup' ? 2 : Number(focused));
  return all
    .map(({ info, focused }) => ({ info, focused: focused && isSure }))
    .sort((a, b) => layerOf(a) - layerOf(b) || a.info.id - b.info.id);
}
