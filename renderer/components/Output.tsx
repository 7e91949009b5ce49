import { useEffect, useRef, type ReactNode } from 'react';

/** What a script has printed, scrolled to its end. */
export function Output({ text, empty }: { text: string; empty: string }): ReactNode {
  const ref = useRef<HTMLPreElement>(null);
  useEffect(() => {
    ref.current?.scrollTo({ top: ref.current.scrollHeight });
  }, [text]);
  return (
    <pre ref={ref} className={text ? 'output prose' : 'output muted'} role="log" aria-label="Output" tabIndex={0}>
      {text || empty}
    </pre>
  );
}
