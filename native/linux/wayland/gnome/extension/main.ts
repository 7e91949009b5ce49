// The entry of the GNOME Shell extension. It runs in GJS, inside the Shell, and has no Node.

import { serveInput } from './features/input';
import { serveRecord } from './features/record';
import type { Feature } from './frame/feature';

export const FEATURES: Feature[] = [serveInput, serveRecord];

export default class PianolaExtension {
  enable(): void {}
  disable(): void {}
}
