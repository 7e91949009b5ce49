import { expect, test, vi } from 'vitest';
import { Progress } from '../../../core/base/progress';
import { pasteAndWait } from './paste';

/** Pastes with a clipboard whose state becomes `after` when the paste shortcut is pressed. */
function paste(before, after, timeout = 200) {
  const state = { ...before };
  const press = vi.fn(async () => {
    Object.assign(state, after);
  });
  const evidence = {
    isReplaced: async () => !!state.replaced,
    isFetchedByTarget: () => !!state.byTarget,
    isFetchedByOther: () => !!state.byOther,
  };
  return { press, done: pasteAndWait(press, evidence, new Progress(timeout, new AbortController().signal)) };
}

test('a paste is done once the target has the text, even if something is copied afterwards', async () => {
  const { press, done } = paste({}, { byTarget: true, replaced: true });
  await done;
  expect(press).toHaveBeenCalledOnce();
});

test('nothing is pasted if the text has already been replaced', async () => {
  const { press, done } = paste({ replaced: true }, {});
  await expect(done).rejects.toThrow('nothing was pasted');
  expect(press).not.toHaveBeenCalled();
});

test('a paste fails if the text is replaced before the target fetches it', async () => {
  await expect(paste({}, { replaced: true }).done).rejects.toThrow('it may have pasted that');
});

test('the target gets half of a short timeout after another process has fetched the text', async () => {
  const started = performance.now();
  await paste({ byOther: true }, {}, 600).done;
  expect(performance.now() - started).toBeGreaterThanOrEqual(300);
});

test('a paste that nobody fetches times out with a hint', async () => {
  await expect(paste({}, {}, 20).done).rejects.toThrow('has it another paste shortcut?');
});
