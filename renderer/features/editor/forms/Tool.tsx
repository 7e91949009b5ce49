import type { ReactNode } from 'react';
import { PixelTool } from './target-tools';
import { tableOptionsIn } from '../../../../core/model/table/options';
import { CommandButton } from '../../../ui/CommandButton';
import { SentencePicker, TablePicker } from './reading-tools';
import { SecretTool } from './SecretTool';
import { playSelection } from '../../../commands/run-commands';
import { TablePreview } from './TablePreview';
import type { Spec, Values } from './spec';

export interface ToolProps {
  values: Values;
  onChange: (values: Values) => void;
}

/** Renders a form control that acts on the whole object rather than on one field. */
export function Tool({ tool, ...props }: ToolProps & Pick<Extract<Spec, { kind: 'tool' }>, 'tool'>): ReactNode {
  const { data } = props.values;
  switch (tool) {
    case 'pixel':
      return <PixelTool {...props} />;
    case 'pickSentence':
      return <SentencePicker {...props} />;
    case 'pickTable':
      return <TablePicker {...props} />;
    case 'secret':
      return <SecretTool {...props} />;
    case 'table':
      return (
        typeof data === 'string' &&
        data !== '' && (
          <TablePreview
            file={data}
            options={tableOptionsIn(props.values) ?? {}}
            onChoose={(chosen) => props.onChange({ ...props.values, ...chosen })}
          />
        )
      );
    case 'script':
      return (
        <div className="chips">
          <CommandButton command={{ ...playSelection, enabled: undefined }} text="Run this step" />
        </div>
      );
  }
}
