import { Copy, FileCode, FileX, Save } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../../core/base/errors';
import { LANGUAGE_INFO, LANGUAGES, type Exported, type Language } from '../../../core/export/kinds';
import { plural } from '../../../core/base/text/format';
import { useDocument, useDocumentState } from '../../state/documents';
import { attempt, showNotice } from '../../ui/attempt';
import { refreshScripts } from '../../state/scripts';
import { api } from '../../state/app-state';
import { showView } from '../../state/view';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Empty } from '../../ui/Empty';

const CodeEditor = lazy(() => import('../../components/code/CodeEditor'));

/** The preview is regenerated once typing in a form has paused for this long. */
const PAUSE_MS = 150;

const useLanguage = create<Language>(() => 'ts');

export function ExportPane(): ReactNode {
  const { id } = useDocument();
  const macro = useDocumentState((state) => state.macro);
  const language = useLanguage();
  const [preview, setPreview] = useState<{ language: Language; exported?: Exported; refusal?: string }>();
  useEffect(() => {
    let wanted = true;
    const write = (): Promise<unknown> =>
      api.previewExport({ id, language, text: JSON.stringify(macro) }).then(
        (exported) => wanted && setPreview({ language, exported }),
        (error: unknown) => wanted && setPreview({ language, refusal: messageOf(error) }),
      );
    const timer = setTimeout(() => {
      void write();
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [id, macro, language]);

  const { exported, refusal } = preview?.language === language ? preview : ({} as Partial<NonNullable<typeof preview>>);
  const save = (asScript: boolean): Promise<string | null> =>
    api.saveExport({ id, language, asScript, text: JSON.stringify(macro) });

  async function copy({ script, companions }: Exported): Promise<void> {
    await api.copyText(script);
    showNotice(
      'info',
      companions.length > 0
        ? `Copied. The script needs ${plural(companions.length, 'file')} beside it, which Save writes.`
        : 'Copied.',
    );
  }

  async function open(): Promise<void> {
    const script = await save(true);
    if (script === null) return;
    await refreshScripts(script);
    showView('Scripts');
  }

  return (
    <>
      <div className="toolbar edit-bar" role="toolbar" aria-label="Export">
        <select
          className="field"
          aria-label="Language"
          value={language}
          onChange={({ target }) => useLanguage.setState(target.value as Language, true)}
        >
          {LANGUAGES.map((each) => (
            <option key={each} value={each}>
              {LANGUAGE_INFO[each].title}
            </option>
          ))}
        </select>
        <span className="spacer" />
        {language === 'ts' && (
          <Button
            icon={FileCode}
            className="quiet"
            title="Open as script"
            aria-label="Open as script"
            disabled={!exported}
            onClick={() => attempt(open)}
          >
            <span className="when-wide">Open as script</span>
          </Button>
        )}
        <Button icon={Copy} className="quiet" disabled={!exported} onClick={() => attempt(() => copy(exported!))}>
          Copy
        </Button>
        <Button
          icon={Save}
          disabled={!exported}
          onClick={() => attempt(() => save(false).then((name) => name && showNotice('info', `Saved ${name}.`)))}
        >
          Save…
        </Button>
      </div>
      {refusal !== undefined && (
        <Empty icon={FileX} title="This language cannot do every step">
          <p className="prose code">{refusal}</p>
          <p>Disable those steps, or choose TypeScript.</p>
        </Empty>
      )}
      {!!exported?.warnings.length && <Banner tone="warning" text={exported.warnings.join('\n')} />}
      <Suspense>
        {exported && <CodeEditor label="Exported script" kind={language} text={exported.script} readOnly />}
      </Suspense>
    </>
  );
}
