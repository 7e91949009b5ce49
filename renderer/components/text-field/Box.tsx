import { useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode, type RefObject } from 'react';
import type { Range } from '../../../core/macro/chips/layout';

/** A text box that grows with its text. `children` draw that text, behind the box's own invisible one. */
export function Box({ children, className = '', ...rest }: ComponentProps<'textarea'>): ReactNode {
  return (
    <div className={`text-box ${className}`}>
      <div>
        <div className="drawn" aria-hidden>
          {children}
          {'\n'}
        </div>
        <textarea rows={1} spellCheck={false} {...rest} />
      </div>
    </div>
  );
}

export const selectionOf = (box: HTMLTextAreaElement): Range => ({ start: box.selectionStart, end: box.selectionEnd });

/** Returns a ref for a text box, and a function that focuses it and places its caret once the next text is shown. */
export function useCaret(initial?: number): [RefObject<HTMLTextAreaElement | null>, (at: number) => void] {
  const box = useRef<HTMLTextAreaElement>(null);
  const [wanted, setWanted] = useState({ at: initial });
  useLayoutEffect(() => {
    if (wanted.at !== undefined) box.current!.focus();
    // Until the user has placed the caret, Insert adds to the end.
    const at = wanted.at ?? box.current!.value.length;
    box.current!.setSelectionRange(at, at);
  }, [wanted]);
  return [box, (at) => setWanted({ at })];
}
