export interface TrashPort {
  /** Moves a file to the trash, from which the user can restore it. If it cannot, it fails and leaves the file. */
  put(path: string): Promise<void>;
}
