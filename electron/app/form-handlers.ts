import type { BrowserWindow } from 'electron';
import { InputError } from '../../core/base/errors';
import type { FormQuestion } from '../../core/model/form';
import { acceptEntry } from '../../core/play/variables/form-answers';
import { files } from '../../native/shared/storage/files';
import type { Handlers } from '../ipc/contract';
import { askForFile, askForFolder } from '../shell/choosers';
import type { Store } from '../shell/state';
import { secretHandlers } from './secret-handlers';

/** The requests by which a run's question reaches the file system and the keyring. */
export function formHandlers(store: Store, browser: BrowserWindow) {
  function openForm(): FormQuestion {
    const { question } = store.state;
    if (question?.kind !== 'form') throw new InputError('The form is no longer open');
    return question;
  }
  return {
    listSecrets: () => secretHandlers.listSecrets({ unlock: false }),
    rememberSecret: secretHandlers.rememberSecret,
    checkForm(entries) {
      const { fields, source } = openForm();
      return Promise.all(fields.map((field, index) => acceptEntry(field, entries[index] ?? '', files, source)));
    },
    async choosePath({ kind, current }) {
      const start = current === '' ? undefined : files.resolve(current, openForm().source);
      const ask = kind === 'file' ? askForFile : askForFolder;
      return (await ask(browser, { title: `Choose a ${kind}`, start })) ?? null;
    },
  } satisfies Partial<Handlers>;
}
