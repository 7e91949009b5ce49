import {
  Circle,
  CircleCheck,
  CircleHelp,
  CircleMinus,
  CirclePause,
  CircleX,
  Loader,
  type LucideIcon,
} from 'lucide-react';
import type { RowState } from '../../../core/results/record';
import { rowsLeft, totalCounts, type ListedRun } from '../../../core/runs/run-note';

export interface Status {
  word: string;
  icon: LucideIcon;
  tone: 'good' | 'bad' | 'open' | 'busy' | 'none';
}

export const PLAYING: Status = { word: 'Playing', icon: Loader, tone: 'busy' };

export const ROW_STATUS: Record<RowState, Status> = {
  done: { word: 'Done', icon: CircleCheck, tone: 'good' },
  failed: { word: 'Failed', icon: CircleX, tone: 'bad' },
  unsure: { word: 'Unsure', icon: CircleHelp, tone: 'open' },
  skipped: { word: 'Skipped', icon: CircleMinus, tone: 'none' },
  waiting: { word: 'Not played', icon: Circle, tone: 'none' },
};

export function statusOfRun(run: ListedRun): Status {
  const { outcome } = run;
  if (outcome === undefined) return PLAYING;
  if (outcome === 'failed') return ROW_STATUS.failed;
  if (outcome === 'stopped') return { word: 'Stopped', icon: CirclePause, tone: 'open' };
  if (outcome === 'cutOff') return { word: 'Cut off', icon: CircleHelp, tone: 'open' };
  return rowsLeft(totalCounts(run)) > 0 ? { word: 'Partly done', icon: CirclePause, tone: 'open' } : ROW_STATUS.done;
}
