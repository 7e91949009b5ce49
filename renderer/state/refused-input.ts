import { useEffect } from 'react';
import { create } from 'zustand';

/** How many fields show something that could not be stored. The header must not say "Saved" meanwhile. */
export const useRefusedInput = create(() => ({ count: 0 }));

export function useReportRefusal(isRefused: boolean): void {
  useEffect(() => {
    if (!isRefused) return undefined;
    useRefusedInput.setState(({ count }) => ({ count: count + 1 }));
    return () => useRefusedInput.setState(({ count }) => ({ count: count - 1 }));
  }, [isRefused]);
}
