export type TrayItem = { label: string; command: string; enabled?: boolean; checked?: boolean } | 'separator';

export interface TrayMethods {
  /** Puts these items into the menu of the extension's indicator, until the caller ends. */
  'tray.set'(params: { items: TrayItem[] }): void;
}

export interface TrayEvents {
  'tray.command': { command: string };
}
