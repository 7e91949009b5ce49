import { checkLiteral, checkedStep, withCall } from '../runtime/call';

/** Shows a desktop notification, or a label at the top of the screen where the desktop has no such service. */
export async function notify(text: string, options: { title?: string; signal?: AbortSignal } = {}): Promise<void> {
  const title = options.title ?? undefined;
  checkLiteral('title', title);
  await withCall({ signal: options.signal }, async (call) =>
    call.playWithoutInput(await checkedStep({ do: 'notify', text, title })),
  );
}
