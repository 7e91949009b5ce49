import GLib from 'gi://GLib';
import { HASH_FILE } from '../../protocol/consent';
import { ancestryInProgram, isSameProcess, readProcess, readText, type Process } from './process';

const MAX_REMEMBERED = 16;

const hashFile = (): string => `${GLib.get_user_state_dir()}/${HASH_FILE}`;
const hashOf = (token: string): string => GLib.compute_checksum_for_string(GLib.ChecksumType.SHA256, token, -1);

/** The file is read at each use, because "pianola setup --remove" deletes it. */
function readHashes(): string[] {
  return GLib.file_test(hashFile(), GLib.FileTest.EXISTS) ? readText(hashFile()).split('\n').filter(Boolean) : [];
}

/** The permissions to play that the user has given. */
export class Grants {
  private processes: Process[] = [];

  /** Lasts until the process ends. */
  allowProcess(process: Process): void {
    this.processes = [...this.processes.filter((each) => isSameProcess(each, readProcess(each.pid))), process];
  }

  /**
   * Whether this process is allowed, or descends from an allowed one through processes of the same executable. That
   * covers the app's workers and a run's scripts, but not the other programs that a macro launches.
   */
  coversProcess(process: Process): boolean {
    if (this.processes.length === 0) return false;
    return ancestryInProgram(process).some((each) => this.processes.some((allowed) => isSameProcess(allowed, each)));
  }

  remember(token: string): void {
    const hashes = [...readHashes(), hashOf(token)].slice(-MAX_REMEMBERED);
    GLib.mkdir_with_parents(GLib.path_get_dirname(hashFile()), 0o700);
    const bytes = new TextEncoder().encode(`${hashes.join('\n')}\n`);
    GLib.file_set_contents_full(hashFile(), bytes, GLib.FileSetContentsFlags.CONSISTENT, 0o600);
  }

  isRemembered(token: string): boolean {
    return readHashes().includes(hashOf(token));
  }

  hasAny(): boolean {
    return readHashes().length > 0 || this.processes.some((each) => isSameProcess(each, readProcess(each.pid)));
  }

  revokeAll(): void {
    this.processes = [];
    GLib.unlink(hashFile());
  }
}
