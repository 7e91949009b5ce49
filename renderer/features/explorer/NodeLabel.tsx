import { AppWindow, Box, Layers, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ROLE_WORDS } from '../../../core/model/elements/words';
import type { TreeNode } from '../../../electron/ipc/preload-api';
import { useExplorer } from './state';

const STATE_WORDS = new Map([
  ['disabled', 'greyed out'],
  ['checked', 'ticked'],
  ['mixed', 'partly ticked'],
  ['pressed', 'pressed'],
  ['selected', 'selected'],
]);

const detailInWords = (detail: string): string =>
  detail
    .split(', ')
    .flatMap((state) => STATE_WORDS.get(state) ?? [])
    .join(', ');

/** A node's label in any list: its role, name, notable states and problem. */
export function NodeLabel({ node }: { node: TreeNode }): ReactNode {
  const { key, role, detail, problem } = node;
  const everything = useExplorer((state) => state.everything);
  const name = everything ? node.name : node.name || node.text;
  const remark = everything ? detail : detailInWords(detail);
  const Icon = role === 'application' ? Box : role ? undefined : key.startsWith('window:') ? AppWindow : Layers;
  return (
    <>
      {Icon ? (
        <Icon className="muted" aria-hidden />
      ) : (
        <span className={everything ? 'role exact' : 'role'}>{everything ? role : ROLE_WORDS[role!]}</span>
      )}{' '}
      {name && <bdi className="name clipped">{name.replace(/\s+/g, ' ')}</bdi>}{' '}
      {problem && (
        <span className="problem caption" title={problem.text}>
          <TriangleAlert aria-hidden /> {problem.summary}
        </span>
      )}{' '}
      {remark && <span className="detail caption clipped">{remark}</span>}
    </>
  );
}
