import './aiming.css';
import { Timer } from 'lucide-react';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { intersect, type Point, type Rect } from '../../../../core/base/geometry';
import type { Snapshot } from '../../../../electron/ipc/preload-api';
import { attempt } from '../../../ui/attempt';
import { api } from '../../../state/app-state';
import { cutPicture } from '../../../ui/cut-picture';
import { Button } from '../../../ui/Button';
import { followDrag } from '../../../ui/drag';
import { FormDialog } from '../../../ui/FormDialog';

const RETAKE_DELAY_MS = 3000;
const MIN_SIDE = 4;
/** The loupe shows at least this many pixels across. */
const LOUPE_PIXELS = 15;
const LOUPE = { width: 160, height: 60 };
const SIDES = { x: 'Left', y: 'Top', width: 'Width', height: 'Height' };

export interface Capture {
  snapshot: Snapshot;
  area: Rect;
  /** The area as a base64 PNG. `color` is the colour of its first pixel. */
  png: string;
  color: string;
}

interface SnapshotDialogProps {
  mode: 'region' | 'pixel';
  first: Snapshot;
  onCapture: (capture: Capture) => unknown;
  onClose: () => void;
}

function drawLoupe(canvas: HTMLCanvasElement, image: HTMLImageElement, area: Rect): void {
  const context = canvas.getContext('2d')!;
  const zoom = Math.min(LOUPE.width / Math.max(area.width, LOUPE_PIXELS), LOUPE.height / area.height);
  const left = (LOUPE.width - area.width * zoom) / 2;
  const top = (LOUPE.height - area.height * zoom) / 2;
  context.clearRect(0, 0, LOUPE.width, LOUPE.height);
  context.imageSmoothingEnabled = zoom < 1;
  context.drawImage(
    image,
    left - area.x * zoom,
    top - area.y * zoom,
    image.naturalWidth * zoom,
    image.naturalHeight * zoom,
  );
  context.strokeStyle = getComputedStyle(canvas).color;
  context.strokeRect(left, top, area.width * zoom, area.height * zoom);
}

/** Lets the user select from a screenshot, so that menus stay open and hover effects do not change the picture. */
export function SnapshotDialog({ mode, first, onCapture, onClose }: SnapshotDialogProps): ReactNode {
  const [snapshot, setSnapshot] = useState(first);
  const [size, setSize] = useState({ width: 1, height: 1 });
  const [area, setArea] = useState<Rect>({
    x: 0,
    y: 0,
    width: mode === 'pixel' ? 1 : 0,
    height: mode === 'pixel' ? 1 : 0,
  });
  const image = useRef<HTMLImageElement>(null);
  const loupe = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (area.height > 0) drawLoupe(loupe.current!, image.current!, area);
  }, [area, size]);

  function onPointerDown(press: PointerEvent): void {
    const box = image.current!.getBoundingClientRect();
    const along = (share: number, length: number): number =>
      Math.max(0, Math.min(length - 1, Math.floor(share * length)));
    const pixelAt = (x: number, y: number): Point => ({
      x: along((x - box.left) / box.width, size.width),
      y: along((y - box.top) / box.height, size.height),
    });
    const from = pixelAt(press.clientX, press.clientY);
    const selectTo = (to: Point): void =>
      setArea(
        mode === 'pixel'
          ? { ...area, ...to }
          : {
              x: Math.min(from.x, to.x),
              y: Math.min(from.y, to.y),
              width: Math.abs(to.x - from.x) + 1,
              height: Math.abs(to.y - from.y) + 1,
            },
      );
    selectTo(from);
    followDrag(press, { onMove: ({ x, y }) => selectTo(pixelAt(x, y)), onEnd: (point) => point ?? setArea(area) });
  }

  function submit(): unknown {
    const inside = intersect(area, { x: 0, y: 0, ...size });
    if (!inside || (mode === 'region' && Math.min(inside.width, inside.height) < MIN_SIDE))
      throw new InputError(
        mode === 'region'
          ? `Drag over an area of at least ${MIN_SIDE} by ${MIN_SIDE} pixels`
          : 'That pixel is not on the screen',
      );
    return onCapture({ snapshot, area: inside, ...cutPicture(image.current!, inside) });
  }

  const share = (length: number, of: number): string => `${(100 * length) / of}%`;
  const sides = (Object.keys(SIDES) as (keyof Rect)[]).slice(0, mode === 'pixel' ? 2 : 4);
  return (
    <FormDialog
      title={mode === 'pixel' ? 'Click the pixel to watch' : 'Drag around what to look for'}
      confirm={mode === 'pixel' ? 'Use this pixel' : 'Use this picture'}
      className="snapshot"
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="snapshot-screen" onPointerDown={onPointerDown}>
        <img
          ref={image}
          src={snapshot.url}
          alt="The screen"
          draggable={false}
          onLoad={({ currentTarget }) =>
            setSize({ width: currentTarget.naturalWidth, height: currentTarget.naturalHeight })
          }
        />
        {area.width > 0 && (
          <div
            data-mode={mode}
            style={{
              left: share(area.x, size.width),
              top: share(area.y, size.height),
              width: share(area.width, size.width),
              height: share(area.height, size.height),
            }}
          />
        )}
      </div>
      <div className="snapshot-tools">
        <canvas ref={loupe} {...LOUPE} role="img" aria-label="Close-up" />
        {sides.map((side) => (
          <label key={side} className="labelled">
            <span className="caption">{SIDES[side]}</span>
            <input
              className="field"
              type="number"
              min={0}
              value={area[side]}
              onChange={({ target }) => setArea({ ...area, [side]: Math.max(0, Math.round(Number(target.value))) })}
            />
          </label>
        ))}
        <span className="spacer" />
        <Button
          icon={Timer}
          title="Gives you time to open a menu"
          onClick={() => attempt(() => api.snapshotScreen(RETAKE_DELAY_MS).then(setSnapshot))}
        >
          Take again in {RETAKE_DELAY_MS / 1000} s
        </Button>
      </div>
    </FormDialog>
  );
}
