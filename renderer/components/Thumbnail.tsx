import { ImageOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../core/macro/steps/registry';
import { useDocument } from '../state/documents';
import { api } from '../state/app-state';
import { useLoaded } from '../ui/use-loaded';

const MAX_CACHED = 300;
/** The cache lifetime: long enough for scrolling, and short enough to soon show a picture replaced on disk. */
const CACHE_MS = 10_000;

const cache = new Map<string, { url: Promise<string>; at: number }>();

async function load(id: string, picture: string, key: string): Promise<string> {
  const known = cache.get(key);
  if (known && Date.now() - known.at < CACHE_MS) return known.url;
  if (cache.size >= MAX_CACHED) cache.clear();
  const url = api.readPicture({ id, picture }).then(async (src) => {
    await Object.assign(new Image(), { src })
      .decode()
      .catch((cause: unknown) => Promise.reject(new Error('The picture is damaged', { cause })));
    return src;
  });
  cache.set(key, { url, at: Date.now() });
  return url;
}

export const pictureOf = (step: Step): string | undefined => ('target' in step ? step.target?.picture : undefined);

interface PictureProps {
  picture: string;
  /** Shows the picture at full size, and says so if it cannot be loaded. */
  large?: boolean;
}

/** Shows a picture of the open macro. */
export function Thumbnail(props: PictureProps): ReactNode {
  return <MacroPicture id={useDocument().id} {...props} />;
}

export function MacroPicture({ id, picture, large }: PictureProps & { id: string }): ReactNode {
  const key = `${id}\n${picture}`;
  const loaded = useLoaded(key, () => load(id, picture, key));
  if (!loaded) return null;
  if (loaded.error !== undefined)
    return large ? <p className="prose caption">{loaded.error}</p> : <ImageOff className="muted" aria-hidden />;
  return (
    <img
      className={large ? 'picture' : 'thumbnail'}
      src={loaded.value}
      alt={large ? 'The picture to look for' : ''}
      draggable={false}
    />
  );
}
