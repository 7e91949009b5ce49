import { create } from 'zustand';

export type View = 'Macros' | 'Runs' | 'Scripts' | 'Explorer' | 'Tests' | 'Manual';

interface ViewState {
  view: View;
  /** How the macro is shown. `side` is the selected tab of the side pane. */
  pane: 'Steps' | 'JSON' | 'Export';
  side: 'Step' | 'Variables' | 'Triggers' | 'Programs';
  /** Changes each time the find bar is requested, and is undefined while the bar is closed. */
  finding?: number;
}

/** The navigation state of the window. The pane and tab are kept when the user switches views. */
export const useView = create<ViewState>(() => ({ view: 'Macros', pane: 'Steps', side: 'Step' }));

export const showView = (view: View): void => useView.setState({ view });
