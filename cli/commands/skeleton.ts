import { ExitCode, PianolaError } from '../../core/base/errors';
import { flatten } from '../../core/model/elements/tree';
import { matchFor } from '../../core/record/build/window-match';
import { describeMissingWindow } from '../../core/targeting/window/activator';
import { matchWindows } from '../../core/targeting/window/match';
import { skeleton } from '../../core/testing/skeleton';
import { mayHaveValue } from '../inspect';
import { withDesktopFor } from '../with-desktop';

export function run(title: string): Promise<number> {
  return withDesktopFor(['windows.list', 'elements'], async ({ windows, accessibility }) => {
    const all = await windows.list();
    const [window] = matchWindows(all, { title });
    if (!window) throw new PianolaError(describeMissingWindow({ title }, all));
    const root = await accessibility.rootOf(window);
    if (root === undefined) throw new PianolaError(await accessibility.explainAbsence(window));
    const tree = await accessibility.snapshot(root, { only: 'visible', fields: ['id', 'label'] });
    await accessibility.fill(flatten(tree).filter(mayHaveValue), ['value']);
    process.stdout.write(skeleton(matchFor(window), tree));
    return ExitCode.done;
  });
}
