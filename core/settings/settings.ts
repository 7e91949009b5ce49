import * as z from 'zod';
import type { FileFormat } from '../base/file-format';
import { hotkey } from '../macro/fields';

export const SETTINGS_FORMAT: FileFormat = { noun: 'settings file', version: 1, upgrades: {} };

export const DEFAULT_HOTKEYS = {
  record: 'Ctrl+Shift+F9',
  play: 'Ctrl+Shift+F10',
  pause: 'Ctrl+Shift+F11',
  pick: 'Ctrl+Shift+F8',
};

export type HotkeyAction = keyof typeof DEFAULT_HOTKEYS;
/** The palette's hotkey is stored only if the user has chosen it. */
export type Hotkeys = Record<HotkeyAction, string> & { palette?: string };

const hotkeysSchema = z
  .looseObject({
    record: hotkey.default(DEFAULT_HOTKEYS.record),
    play: hotkey.default(DEFAULT_HOTKEYS.play),
    pause: hotkey.default(DEFAULT_HOTKEYS.pause),
    pick: hotkey.default(DEFAULT_HOTKEYS.pick),
    palette: hotkey.optional(),
  })
  .refine(({ record, play, pause, pick, palette }) => new Set([record, play, pause, pick, palette]).size === 5, {
    error: 'needs a different hotkey for each action',
  });

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  /** Whether the macros' triggers work. */
  triggers: z.boolean(),
  /** The sizes of the window and its panes, and what was open. */
  layout: z.record(
    z.string().max(100),
    z.union([z.number(), z.string().max(4096), z.boolean()], { error: 'must be a number, text, true or false' }),
  ),
});
export type Preferences = z.infer<typeof preferencesSchema>;
export const DEFAULT_PREFERENCES: Preferences = { theme: 'system', triggers: true, layout: {} };

/** Unknown fields are kept, so that saving never drops what a newer release stored. */
export const settingsSchema = z.looseObject({
  version: z.literal(1).default(1),
  hotkeys: hotkeysSchema.default(DEFAULT_HOTKEYS),
  ...preferencesSchema.partial().shape,
});

export type Settings = z.infer<typeof settingsSchema>;
