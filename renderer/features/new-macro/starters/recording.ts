import { CircleDot } from 'lucide-react';
import { api, isIdle } from '../../../state/app-state';
import { showView } from '../../../state/view';
import type { Starter } from './starter';

export const recording: Starter = {
  title: 'Recording',
  about: 'Do the task once in any program, and Pianola repeats it.',
  icon: CircleDot,
  enabled: isIdle,
  start() {
    showView('Macros');
    return api.record();
  },
};
