import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../core/base/errors';

export type Loaded<T> = { value: T; error?: undefined } | { value?: undefined; error: string };

function useLoading<T>(key: string, load: () => Promise<T>): { key: string; result: Loaded<T> } | undefined {
  const [loaded, setLoaded] = useState<{ key: string; result: Loaded<T> }>();
  const start = useEffectEvent(load);
  useEffect(() => {
    let wanted = true;
    void start()
      .then(
        (value): Loaded<T> => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((result) => wanted && setLoaded({ key, result }));
    return () => {
      wanted = false;
    };
  }, [key]);
  return loaded;
}

/** Returns the result of `load`, which runs again whenever `key` changes. Undefined while loading. */
export function useLoaded<T>(key: string, load: () => Promise<T>): Loaded<T> | undefined {
  const loaded = useLoading(key, load);
  return loaded?.key === key ? loaded.result : undefined;
}

/** Like `useLoaded`, but keeps the last result until the next one is there, so that a list does not flicker. */
export const useLatest = <T>(key: string, load: () => Promise<T>): Loaded<T> | undefined =>
  useLoading(key, load)?.result;
