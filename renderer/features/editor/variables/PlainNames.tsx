import { useMemo, type ReactNode } from 'react';
import { plural } from '../../../../core/base/text/format';
import { namesTypedAsText, typeVariableFor } from '../../../../core/macro/chips/typed-text';
import { variableLike } from '../../../../core/play/variables/sample';
import { PlainNameNotice } from '../../../components/text-field/PlainNameNotice';
import { useDocument, useDocumentState } from '../../../state/documents';

/** Points out the steps that type `${name}` as plain text, although the macro has such a variable. */
export function PlainNames({ known }: { known: string[] }): ReactNode {
  const document = useDocument();
  const outline = useDocumentState((state) => state.outline);
  const found = useMemo(() => [...namesTypedAsText(outline)], [outline]);
  return found.map(([written, indices]) => {
    const variable = variableLike(written, known);
    if (variable === undefined) return null;
    const others = indices.length > 1 ? `and ${plural(indices.length - 1, 'other')} type` : 'types';
    return (
      <PlainNameNotice
        key={written}
        text={`Step ${indices[0]! + 1} ${others} \${${written}} exactly as it is written.`}
        variable={variable}
        onUse={() => document.edit((current) => typeVariableFor(current, indices, written, variable))}
      />
    );
  });
}
