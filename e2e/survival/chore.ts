import type { AnyDesktop } from '../support/desktop';
import type { Person } from './person';
import type { Shop } from './shop';

export const CONDITIONS = ['restart', 'moved', 'changed', 'gone', 'slow', 'not-running'] as const;
export type Condition = (typeof CONDITIONS)[number];

/** What the program shows: the content of the recording, other content, or content without the chore's target. */
export type Content = 'recorded' | 'changed' | 'gone';

/** Debian 12 under X11, or Debian 13 under GNOME 48 on Wayland, with the newer versions of the programs. */
export type System = 'x11' | 'gnome48';

export interface Size {
  width: number;
  height: number;
}

/** The folders and the test server of a chore. They are the same for the recording and for every replay. */
export interface ChoreEnvironment {
  system: System;
  desktop: AnyDesktop;
  /** HOME, for the programs and for Pianola. It lasts from run to run, so profiles stay warm. */
  home: string;
  /** The program's working folder, which is empty before each run. */
  documents: string;
  shop: Shop;
}

/** One run of a chore, ready to start. */
export interface RunSetup {
  command: [program: string, ...args: string[]];
  /** A part of the title that the window has once the program is ready. */
  title: string;
  /**
   * The state that the chore could change, as one line for each fact. A run's effect is the lines added and removed.
   */
  facts(): string[] | Promise<string[]>;
  /** The correct effect: "+ fact" for each added fact, and "- fact" for each removed one. */
  expected: string[];
  /** The effects of a correct first part of the chore. They alone are allowed where the target is gone. */
  partial?: string[];
  /** Slows the server down. Without it, the "slow" condition pauses and resumes the program. */
  slowDown?(): void;
}

export interface Chore {
  name: string;
  /** The window's size while recording, and in the "moved" condition, where a system may need another. */
  sizes: Record<'recorded' | 'moved', Size & Partial<Record<System, Size>>>;
  /** Writes the documents and the program's settings. */
  prepare(place: ChoreEnvironment, content: Content): RunSetup | Promise<RunSetup>;
  perform(person: Person, place: ChoreEnvironment): Promise<void>;
}
