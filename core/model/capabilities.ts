/** The things that a desktop may or may not let a program do. A step lists those that it needs. */
export const CAPABILITIES = {
  'input.keyboard': 'press keys and type text',
  'input.pointer': 'move the pointer and click',
  'input.observe': 'record the keyboard and the pointer',
  'input.idle': 'tell when a program has handled its input',
  hotkeys: 'register hotkeys',
  'screen.capture': 'capture the screen',
  'windows.list': 'list windows',
  'windows.geometry': 'tell where windows are on the screen',
  'windows.control': 'activate, move and close windows',
  elements: 'read the elements of windows',
  clipboard: 'use the clipboard',
  notifications: 'show notifications',
  overlay: 'draw outlines and labels over other windows',
} as const;

export type Capability = keyof typeof CAPABILITIES;
