import { Pause, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeTimeLeft } from '../../../core/runs/words';
import { api, useApp } from '../../state/app-state';
import { attempt } from '../../ui/attempt';
import { Button } from '../../ui/Button';

export function NowPlaying(): ReactNode {
  const activity = useApp((state) => state.activity);
  const name = useApp(
    ({ activity: now, entries, outside }) =>
      now.kind === 'playing' && [...entries, outside].find((entry) => entry?.id === now.id)?.name,
  );
  if (activity.kind !== 'playing') return null;
  const { paused, row, index, steps, secondsLeft } = activity;
  const place = row
    ? `Row ${row.number.toLocaleString('en-US')} of ${row.total.toLocaleString('en-US')}`
    : `Step ${index + 1} of ${steps}`;
  const time = paused ? 'paused' : secondsLeft !== undefined && describeTimeLeft(secondsLeft);
  return (
    <section className="now-playing" aria-label="Playing now">
      <strong className="clipped">{name}</strong>
      <span className="muted place">{[place, time].filter(Boolean).join(', ')}</span>
      <progress aria-label="Progress" value={row ? row.number - 1 : index} max={row?.total ?? steps} />
      <Button icon={paused ? Play : Pause} onClick={() => attempt(() => api.togglePause())}>
        {paused ? 'Continue' : 'Pause'}
      </Button>
      <Button icon={Square} onClick={() => attempt(() => api.stop())}>
        Stop
      </Button>
    </section>
  );
}
