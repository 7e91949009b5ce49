import { checkDisplay } from '../../linux/session/display';
import { XConnection } from '../../linux/x11/protocol/connection';
import { examineAll, type Check, type Finding } from './findings';
import * as checks from './linux-checks';
import { checkCapture, checkHotkeys, checkLibrary, checkSettings } from './shared-checks';

const EXTENSIONS = ['XTEST', 'RECORD', 'XKEYBOARD'];

/** Checks everything that Pianola needs from this machine, without changing anything. */
export async function examineDesktop(): Promise<Finding[]> {
  let x: XConnection | undefined;
  const connect = async (): Promise<string> => {
    checkDisplay();
    x = await XConnection.open();
    return x.name;
  };
  const desktop = ['display', 'session', 'xkeyboard'];
  const list: Check[] = [
    { id: 'display', run: connect },
    { id: 'session', run: () => checks.checkSession(x) },
    ...EXTENSIONS.map((name) => ({
      id: name.toLowerCase(),
      run: () => checks.checkExtension(x!, name),
      needs: ['display'],
    })),
    { id: 'window-manager', run: () => checks.checkWindowManager(x!), needs: ['display'], optional: true },
    { id: 'xkbcommon', run: checks.checkXkbcommon },
    { id: 'spare-keys', run: () => checks.checkSpareKeys(x!), needs: ['display', 'xkeyboard', 'xkbcommon'] },
    { id: 'hotkeys', run: checkHotkeys, needs: [...desktop, 'record', 'xkbcommon'], optional: true },
    { id: 'screen-capture', run: checkCapture, needs: desktop },
    { id: 'accessibility', run: () => checks.checkAccessibility(x!), needs: ['display'], optional: true },
    { id: 'library', run: checkLibrary },
    { id: 'settings', run: checkSettings, optional: true },
    { id: 'demo', run: checks.checkDemoPrograms, optional: true },
  ];

  const findings = await examineAll(list);
  await x?.close();
  return findings;
}
