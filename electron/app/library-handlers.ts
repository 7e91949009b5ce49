import { addFolder, foldFolder, moveMacros, removeFolder, renameFolder } from '../../core/library/catalogue';
import { wordsLeftFor, wordsOf, type StepHits } from '../../core/library/search';
import { endAutosaves } from '../../native/shared/storage/replace-file';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { fileOfVersion, listVersions } from '../library/versions';
import type { Messages } from '../shell/messages';
import { READER_FILE } from '../shell/paths';
import type { Store } from '../shell/state';
import { OnDemand } from '../workers/on-demand';
import type { ReaderCalls } from '../workers/reader/protocol';

/** The requests about the library's folders and search, and about a macro's history and breakpoints. */
export function libraryHandlers(store: Store, macros: Macros, messages: Messages) {
  const { organiser } = macros;
  const reader = new OnDemand<ReaderCalls>(READER_FILE, 'Pianola reader', 'Reading the macros failed. Try again.');
  let searching = new AbortController();

  async function searchSteps(search: string): Promise<StepHits[] | null> {
    searching.abort();
    searching = new AbortController();
    const { signal } = searching;
    const { entries, outside } = store.state;
    const words = wordsOf(search);
    const wanted = (outside ? [outside, ...entries] : entries).flatMap((entry) => {
      const { id, modified, error } = entry;
      const left = wordsLeftFor(entry, words);
      return left.length > 0 && error === undefined ? [{ id, modified, file: macros.fileOf(id), words: left }] : [];
    });
    if (wanted.length === 0) return [];
    try {
      return await reader.use((process) => process.call('search', wanted, signal));
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }

  return {
    duplicate: (ids) => messages.report(macros.duplicate(ids)),
    remove: (ids) => messages.report(macros.remove(ids)),
    addFolder: ({ name, ids }) => organiser.edit((catalogue) => addFolder(catalogue, name, ids)),
    renameFolder: ({ folder, name }) => organiser.edit((catalogue) => renameFolder(catalogue, folder, name)),
    removeFolder: (folder) => organiser.edit((catalogue) => removeFolder(catalogue, folder)),
    foldFolder: ({ folder, folded }) => organiser.edit((catalogue) => foldFolder(catalogue, folder, folded)),
    moveMacros: ({ ids, folder }) => organiser.edit((catalogue) => moveMacros(catalogue, ids, folder)),
    sortMacros: (sort) => organiser.sortBy(sort),
    searchSteps,
    async listVersions(id) {
      await macros.copies.idle();
      return listVersions(reader, macros.fileOf(id));
    },
    async compareVersion({ id, version }) {
      const older = await fileOfVersion(macros.fileOf(id), version);
      return reader.use((process) => process.call('compare', older, macros.fileOf(id)));
    },
    async readVersion({ id, version }) {
      const file = await fileOfVersion(macros.fileOf(id), version);
      return reader.use((process) => process.call('read', file));
    },
    keepVersion: (id) => endAutosaves(macros.fileOf(id)),
    readBreakpoints: (id) => organiser.recordOf(id)?.breakpoints ?? [],
    async keepBreakpoints({ id, breakpoints }) {
      if (macros.find(id)) await organiser.keepBreakpoints(id, breakpoints);
    },
  } satisfies Partial<Handlers>;
}
