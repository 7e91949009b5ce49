import type { ReactNode } from 'react';
import { api } from '../../state/app-state';
import { Button } from '../../ui/Button';

export const decline = (): void => {
  void api.answer(null);
};
export const accept = (): void => {
  void api.answer([]);
};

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
