import './text-field.css';
import type { ReactNode } from 'react';
import { Banner } from '../../ui/Banner';

/** Points out a variable's name that stands in plain text, and offers to make it the variable. */
export function PlainNameNotice({
  text,
  variable,
  onUse,
}: {
  text: string;
  variable: string;
  onUse: () => void;
}): ReactNode {
  return (
    <Banner tone="warning" className="inset plain-name" text={text}>
      <button type="button" className="link prose" onClick={onUse}>
        Use the variable {variable}
      </button>
    </Banner>
  );
}
