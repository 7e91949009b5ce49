import { InputError } from '../../core/base/errors';
import { plural, quote } from '../../core/base/text/format';
import { DELETED_PREFIX } from '../../core/library/catalogue';
import type { LibraryEntry } from '../../core/macro/library';
import type { Library } from '../../native/shared/storage/library';
import type { Messages } from '../shell/messages';
import type { Organiser } from './organiser';

/** The macro to select once `deleted` are gone: a neighbour of `selected`, from its own folder if possible. */
export function neighbourOf(entries: LibraryEntry[], selected: string, deleted: Set<string>): string | undefined {
  const at = entries.findIndex(({ id }) => id === selected);
  const nearest = [...entries.slice(at + 1), ...entries.slice(0, at).reverse()].filter(({ id }) => !deleted.has(id));
  return (nearest.find(({ folder }) => folder === entries[at]?.folder) ?? nearest[0])?.id;
}

/** Moves macros to the trash, and brings back all that were deleted together, with their folders and breakpoints. */
export class Deletions {
  /** The trash tokens of each deletion, by the first of them. */
  private readonly groups = new Map<string, string[]>();

  constructor(
    private readonly library: Library,
    private readonly organiser: Organiser,
    private readonly messages: Messages,
  ) {}

  async remove(entries: LibraryEntry[], quietly: boolean): Promise<void> {
    const tokens: string[] = [];
    try {
      for (const { id } of entries) {
        const token = await this.library.remove(id);
        tokens.push(token);
        if (quietly) this.organiser.setRecord(id);
        else this.organiser.followRename(id, DELETED_PREFIX + token);
      }
    } finally {
      // If one macro could not be deleted, those before it can still be brought back.
      if (tokens[0] && !quietly) {
        this.groups.set(tokens[0], tokens);
        const what = tokens.length === 1 ? quote(entries[0]!.name) : plural(tokens.length, 'macro');
        this.messages.notify('info', `Deleted ${what}`, tokens[0]);
      }
    }
  }

  /** Returns the id of the first macro. After a failure, another try goes on with those that are left. */
  async restore(group: string): Promise<string | undefined> {
    const tokens = this.groups.get(group);
    if (!tokens) throw new InputError('Cannot restore the macro: it is not in the trash');
    let first: string | undefined;
    while (tokens[0]) {
      const { id } = await this.library.restore(tokens[0]);
      this.organiser.followRename(DELETED_PREFIX + tokens[0], id);
      tokens.shift();
      first ??= id;
    }
    this.groups.delete(group);
    this.messages.dismiss(({ undo }) => undo === group);
    return first;
  }
}
