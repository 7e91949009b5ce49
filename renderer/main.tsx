import './theme/tokens.css';
import './theme/base.css';
import './ui/ui.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { setDebugSink } from '../core/base/debug';
import { connectExplorer } from './features/explorer/connect';
import { connectDocuments } from './state/documents';
import { watchRecordings } from './state/fresh-recording';
import { App } from './app/App';
import { SHORTCUTS } from './app/menus';
import { WindowShortcuts } from './ui/shortcut';
import { loadLayout } from './state/layout';
import { connect } from './state/app-state';

// The page cannot read PIANOLA_DEBUG. The main process passes these lines on if it names the area.
setDebugSink({ areas: ['app'], write: (line) => console.debug(line) });
connectExplorer();
void connect().then(() => {
  loadLayout();
  connectDocuments();
  watchRecordings();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <WindowShortcuts value={SHORTCUTS}>
        <App />
      </WindowShortcuts>
    </StrictMode>,
  );
});
