import { FileCode, FilePlus, FileWarning, Play, Trash2 } from 'lucide-react';
import { lazy, Suspense, useEffect, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { recordingName } from '../../../core/macro/library';
import { plural, quote } from '../../../core/base/text/format';
import { CommandButton } from '../../ui/CommandButton';
import { SaveErrorBanner } from '../../components/SaveErrorBanner';
import { SaveState } from '../../components/SaveState';
import { attempt } from '../../ui/attempt';
import { Output } from '../../components/Output';
import { newScript } from '../../commands/app-commands';
import { openDialog } from '../../state/dialogs';
import { useLayout } from '../../state/layout';
import { Splitter } from '../../components/Splitter';
import { api, useApp } from '../../state/app-state';
import { Button, IconButton } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { FormDialog } from '../../ui/FormDialog';
import { rowAfterKey } from '../../ui/list-keys';
import { createScript, refreshScripts, removeScript, selectScript, useScripts, type Script } from '../../state/scripts';

const CodeEditor = lazy(() => import('../../components/code/CodeEditor'));

function confirmRemoval(script: Script): void {
  openDialog((close) => (
    <FormDialog
      title={`Delete ${quote(script.id)}?`}
      confirm="Delete"
      onSubmit={() => removeScript(script)}
      onClose={close}
    >
      <p className="muted">It is moved to .trash in the folder of scripts.</p>
    </FormDialog>
  ));
}

export function ScriptsView(): ReactNode {
  const { ids, current } = useScripts();
  const width = useLayout((layout) => layout.library);
  // Reload on focus, because another editor can change a script only while this window is in the background.
  useEffect(() => {
    const refresh = (): void => attempt(refreshScripts);
    refresh();
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);
  if (!ids) return null;

  const at = ids.indexOf(current?.id ?? '');
  function onKeyDown({ key }: KeyboardEvent): void {
    const row = rowAfterKey(key, at, ids!.length);
    if (row !== undefined) selectScript(ids![row]);
  }
  return (
    <>
      <nav className="library" aria-label="Scripts" style={{ width }}>
        <div
          className="library-list scripts"
          role="listbox"
          aria-label="Scripts"
          aria-activedescendant={at < 0 ? undefined : `script-${at}`}
          tabIndex={0}
          onKeyDown={onKeyDown}
        >
          {ids.map((id, row) => (
            <div
              key={id}
              id={`script-${row}`}
              className="library-row"
              role="option"
              aria-selected={row === at}
              onClick={() => selectScript(id)}
            >
              <FileCode aria-hidden />
              <span className="clipped">{id}</span>
            </div>
          ))}
        </div>
        <div className="library-actions">
          <span className="caption spacer">{plural(ids.length, 'script')}</span>
          <CommandButton command={{ ...newScript, icon: FilePlus }} />
          <IconButton
            icon={Trash2}
            label="Delete script"
            disabled={!current}
            onClick={() => confirmRemoval(current!)}
          />
        </div>
      </nav>
      <Splitter label="Width of the library" pane="library" side="left" />
      <main className="macro">
        {current ? (
          <ScriptEditor key={current.id} script={current} />
        ) : (
          <Empty icon={FileCode} title="Write a script">
            <p>A script is TypeScript that can do all that a macro can, with completion as you type.</p>
            <CommandButton command={newScript} text="Create a script" />
          </Empty>
        )}
      </main>
    </>
  );
}

function ScriptEditor({ script }: { script: Script }): ReactNode {
  const { id, file } = script;
  const { text, status } = useStore(script.store);
  const height = useLayout((layout) => layout.output);
  const run = useApp(({ scriptRun }) => (scriptRun?.id === id ? scriptRun : undefined));
  const idle = useApp(({ activity, desktop }) => activity.kind === 'idle' && desktop.kind === 'ready');
  if (status.kind === 'unreadable')
    return (
      <Empty icon={FileWarning} title="This file cannot be read">
        <p className="prose code">{status.message}</p>
      </Empty>
    );
  const ending = run?.code === 130 ? 'Stopped' : run?.code ? `Failed with exit code ${run.code}` : 'Finished';
  return (
    <>
      <header className="macro-header">
        <h2 className="title clipped">{id}</h2>
        <span className="spacer summary" />
        <SaveState status={status} />
        <Button
          icon={Play}
          title="Run (F5). Escape stops it."
          disabled={!idle}
          onClick={() => {
            void api.runScript(id);
          }}
        >
          Run
        </Button>
      </header>
      <SaveErrorBanner
        name={id}
        file={file}
        status={status}
        saveCopy={() => createScript(recordingName(new Date(), id.replace(/\.\w+$/, '')), text)}
      />
      <Suspense fallback={<div className="spacer" />}>
        {status.kind !== 'reading' && (
          <CodeEditor label="Script" kind="script" text={text} onChange={(next) => script.change(next)} />
        )}
      </Suspense>
      <Splitter label="Height of the output" pane="output" side="below" />
      <section className="dock" aria-label="Run" style={{ height }}>
        <header>
          <h3>Output</h3>
          <span className={`spacer caption ${run?.code ? 'danger' : ''}`}>
            {run && (run.code === undefined ? (idle ? '' : 'Running') : ending)}
          </span>
        </header>
        <Output text={run?.output ?? ''} empty={run ? '' : 'Press F5 to run the script. Escape stops it.'} />
      </section>
    </>
  );
}
