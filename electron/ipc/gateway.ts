import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { messageOf } from '../../core/base/errors';
import { firstIssue } from '../../core/macro/issues';
import { requests, type Events, type Handlers, type Reply, type RequestName } from './contract';

const pages = new WeakMap<WebContents, { url: string; handlers: Partial<Handlers> }>();

/** Lets the page at `url` send the requests that `handlers` has, and no others. */
export function admitPage(page: WebContents, url: string, handlers: Partial<Handlers>): void {
  pages.set(page, { url, handlers });
}

async function serve(name: RequestName, event: IpcMainInvokeEvent, payload: unknown): Promise<Reply<unknown>> {
  const { sender, senderFrame } = event;
  const page = pages.get(sender);
  if (!page || senderFrame !== sender.mainFrame || senderFrame.url !== page.url)
    return { error: `Refused ${name}: it did not come from Pianola's window` };
  const handler = page.handlers[name];
  if (!handler) return { error: `Refused ${name}: this window may not send it` };
  const checked = requests[name].safeParse(payload);
  if (!checked.success) return { error: `Refused ${name}: ${firstIssue(checked.error, payload).message}` };
  try {
    return { value: await handler(checked.data as never) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

/** Listens for every IPC request. Each request's sender and payload are validated first. */
export function openGateway(): void {
  for (const name of Object.keys(requests) as RequestName[])
    ipcMain.handle(name, (event, payload: unknown) => serve(name, event, payload));
}

export function sendEvent<Name extends keyof Events>(page: WebContents, name: Name, payload: Events[Name]): void {
  if (!page.isDestroyed() && !page.isCrashed()) page.send(name, payload);
}
