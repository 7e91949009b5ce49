import Clutter from 'gi://Clutter';
import { CheckBox } from 'resource:///org/gnome/shell/ui/checkBox.js';
import { MessageDialogContent } from 'resource:///org/gnome/shell/ui/dialog.js';
import { ModalDialog } from 'resource:///org/gnome/shell/ui/modalDialog.js';
import { DesktopError } from '../../../../../../core/base/errors';
import type { Permission } from '../../protocol/consent';
import { guarded, type Scope } from './scope';

/** Allow is inactive for this long, so that no click or key that was already on its way can press it. */
const INACTIVE_MS = 600;

const WORDING: Record<Permission, { title: string; warning: string }> = {
  play: {
    title: 'Allow playing macros?',
    warning:
      'This program will be able to press keys, move the pointer, see your screen and your windows, and use the clipboard.',
  },
  record: {
    title: 'Allow recording your input?',
    warning:
      'This program will be able to see every key that you press, passwords included, and every click. It will also be able to play macros, see your screen and use the clipboard.',
  },
};

export interface Question {
  permission: Permission;
  /** The lines that name the calling program. */
  program: string;
  offersToRemember: boolean;
  /** Called once Allow can be pressed. */
  onReady(): void;
}

export type Answer = 'deny' | 'allow' | 'allowAndRemember';

/** Shows the consent dialog. Releasing `scope` closes it, which counts as a denial. */
export function askUser(question: Question, scope: Scope): Promise<Answer> {
  return new Promise((resolve) => {
    const dialog = new ModalDialog({ destroyOnClose: false, shouldFadeOut: false });
    scope.add(() => {
      resolve('deny');
      dialog.close();
      dialog.destroy();
    });
    const { title, warning } = WORDING[question.permission];
    const description = `A program asks through Pianola’s extension.\n\n${question.program}\n\n${warning}`;
    dialog.contentLayout.add_child(new MessageDialogContent({ title, description }));
    const remember = question.offersToRemember ? new CheckBox('Remember that it may play macros') : undefined;
    if (remember) dialog.contentLayout.add_child(remember);

    // The first button has the focus, and none is the default, so Enter denies.
    dialog.addButton({ label: 'Deny', key: Clutter.KEY_Escape, action: guarded(() => resolve('deny')) });
    const allow = dialog.addButton({
      label: 'Allow',
      action: guarded(() => allow.reactive && resolve(remember?.checked ? 'allowAndRemember' : 'allow')),
    });
    allow.reactive = allow.can_focus = false;
    if (!dialog.open()) {
      throw new DesktopError('GNOME cannot show its question now.', 'Close any open menu, and try again.');
    }
    scope.timeout(INACTIVE_MS, () => {
      allow.reactive = allow.can_focus = true;
      question.onReady();
    });
  });
}
