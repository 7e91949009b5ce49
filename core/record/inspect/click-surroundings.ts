import type { ElementNode } from '../../model/elements/node';
import { pathTo } from '../../model/elements/tree';
import { pageIn } from '../../targeting/context/read';
import type { PageAndDialog } from '../events';
import type { Hit } from './find-hit';
import { confirmedPageAndDialog, pageAndDialogIn } from './scene';
import type { TreeSnapshot, SnapshotCache } from './snapshot-cache';

/** An element that appears later than this after a click or key was not revealed by that click or key. */
const EFFECT_MS = 400;

/** Reads a click's context from the snapshots of its window. Construct it as soon as the click arrives. */
export class ClickSurroundings {
  private readonly earlier: readonly TreeSnapshot[];
  private readonly current?: TreeSnapshot;
  private readonly lastAction: number;

  constructor(
    private readonly cache: SnapshotCache,
    { happened, lastAction }: { happened: number; lastAction: number },
  ) {
    this.earlier = cache.kept;
    this.current = cache.currentAt(happened, lastAction);
    this.lastAction = lastAction;
  }

  /** The page and the dialog of the click, as they were before it. */
  async sceneOf(hit: Hit | undefined, node: ElementNode | undefined): Promise<PageAndDialog | undefined> {
    const { cache, current, earlier } = this;
    if (cache.window.type === 'popup') return undefined;
    if (!hit) return current && pageAndDialogIn(current.tree);
    const scene = pageAndDialogIn(hit.snapshot.tree, node);
    if (!scene?.page || hit.snapshot.started === current?.started) return scene;
    const isEarlier = earlier.some(({ started }) => started === hit.snapshot.started);
    return confirmedPageAndDialog(scene, isEarlier ? (current ?? (await cache.current())) : earlier.at(-1));
  }

  /** Whether an element appeared without a click or key, as a row's buttons do on hover. */
  wasRevealed(hit: Hit, { ref }: ElementNode): boolean {
    const { earlier, lastAction, cache } = this;
    const has = ({ tree }: TreeSnapshot): boolean => pathTo(tree, ref).length > 0;
    const without = earlier.findLast((snapshot) => snapshot.started > lastAction && !has(snapshot));
    if (!without || cache.window.type === 'popup' || pageIn(without.tree)?.ref !== pageIn(hit.snapshot.tree)?.ref)
      return false;
    return (earlier.find(has) ?? hit.snapshot).started > lastAction + EFFECT_MS;
  }
}
