import type { ReactNode } from 'react';
import { quote } from '../../../core/base/text/format';
import { api } from '../../state/app-state';
import { Button } from '../../ui/Button';

export const decline = (): void => {
  void api.answer(null);
};
export const accept = (): void => {
  void api.answer([]);
};

export const askedBy = (name?: string): string => `${name ? quote(name) : 'The macro'} asks`;

/** The buttons of a question. */
export function Choice({ confirm, children }: { confirm: string; children?: ReactNode }): ReactNode {
  return (
    <>
      <Button onClick={decline}>Cancel</Button>
      {children}
      <Button type="submit" className="primary">
        {confirm}
      </Button>
    </>
  );
}
