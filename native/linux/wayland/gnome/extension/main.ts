// The entry of the GNOME Shell extension. It runs in GJS, inside the Shell, and has no Node.

import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { serveClipboard } from './features/clipboard';
import { serveInput } from './features/input';
import { serveOverlays } from './features/overlays';
import { serveRecord } from './features/record';
import { serveScreen } from './features/screen';
import { serveWindows } from './features/windows';
import { startExtension } from './frame/frame';
import { Grants } from './frame/grants';
import { Scope } from './frame/scope';

const FEATURES = [serveWindows, serveScreen, serveOverlays, serveClipboard, serveInput, serveRecord];

export default class PianolaExtension {
  private scope?: Scope;
  private grants?: Grants;

  enable(): void {
    this.scope = new Scope();
    try {
      startExtension(this.scope, (this.grants ??= new Grants()), FEATURES);
    } catch (error) {
      this.disable();
      throw error;
    }
  }

  disable(): void {
    this.scope?.release();
    this.scope = undefined;
    // When the screen locks, the Shell may disable this extension for a moment, in order to disable others.
    if (!Main.sessionMode.isLocked) this.grants = undefined;
  }
}
