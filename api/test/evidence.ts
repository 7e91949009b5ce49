import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../core/base/debug';
import type { ElementData } from '../../core/model/elements/data';
import { DESKTOP_REF } from '../../core/model/elements/node';
import { maskTree, showsSecret } from '../../core/play/trace/masked-evidence';
import { EVIDENCE_VARIABLE } from '../../native/services/testing/environment';
import { desktop, screen } from '../index';
import { withCall } from '../runtime/call';
import { memory } from '../runtime/script-player';

const TIMEOUT_MS = 4000;

let kept = false;

async function visibleTree(signal: AbortSignal): Promise<ElementData | undefined> {
  const open: ElementData[] = [];
  await (
    await desktop.root()
  ).walk(
    ({ seen }, depth) => {
      if (depth > 1 && !seen.states.includes('visible')) return 'prune';
      open[depth] = { ...seen, states: [...seen.states], children: [] };
      open[depth - 1]?.children!.push(open[depth]);
      return undefined;
    },
    { signal },
  );
  return open[0];
}

/** Saves a screenshot, unless a secret is readable on the screen. Secrets cannot be masked in a picture. */
async function keepScreenshot(file: string, signal: AbortSignal): Promise<void> {
  const { filter } = memory.variables;
  const isReadable = (): Promise<boolean> =>
    withCall({ signal }, async (call) => {
      const tree = await call.port.snapshot(DESKTOP_REF, { only: 'visible', signal }).catch(ignoreError('testing'));
      return showsSecret(call.desktop, tree, filter);
    });
  if (filter.isEmpty || !(await isReadable())) await screen.screenshot(file, { signal });
}

/** Saves a screenshot and the accessibility tree at the script's first failure, when run by the test harness. */
export async function keepEvidence(): Promise<void> {
  const folder = process.env[EVIDENCE_VARIABLE];
  if (folder === undefined || kept) return;
  kept = true;
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  await Promise.allSettled([
    keepScreenshot(path.join(folder, 'failure.png'), signal),
    visibleTree(signal).then((tree) =>
      writeFile(path.join(folder, 'tree.json'), JSON.stringify(tree && maskTree(tree, memory.variables.filter))),
    ),
  ]);
}
