import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TextValue } from '../../../core/macro/fields';
import { sampleResult, type KnownVariable, type SampleResult } from '../../../core/play/variables/sample';
import { IconButton } from '../../ui/Button';
import type { Scope } from './scope';

const MAX_SHOWN_LENGTH = 2000;

function wordsFor(result: SampleResult): string {
  switch (result.kind) {
    case 'value':
      return result.text.length > MAX_SHOWN_LENGTH
        ? `${result.text.slice(0, MAX_SHOWN_LENGTH)}…`
        : result.text || 'Empty';
    case 'secret':
      return 'Hidden, because it is made from a secret.';
    case 'regex':
      return 'A regular expression is worked out only when the macro plays.';
    case 'unknown':
      return 'Known only when the macro plays.';
    case 'error':
      return result.message;
  }
}

/** What a value gives for the sample row. For a variable that only a run can know, the user can try an example. */
export function LiveResult({ value, scope }: { value: TextValue; scope: Scope }): ReactNode {
  const [examples, setExamples] = useState<ReadonlyMap<string, string>>();
  const plain = sampleResult(value, scope.variables);
  const unknown = plain.kind === 'unknown' ? plain.names : [];
  const tried = unknown.map(
    (name) => [name, { name, origin: 'Example', value: examples?.get(name) || undefined }] as const,
  );
  const result =
    tried.length > 0 ? sampleResult(value, new Map<string, KnownVariable>([...scope.variables, ...tried])) : plain;
  const row = result.kind === 'value' || result.kind === 'error' ? scope.row : undefined;
  const isText = result.kind === 'value' && result.text !== '';
  return (
    <div className="live-result" data-kind={isText ? 'text' : result.kind}>
      <header>
        <span className="caption spacer clipped">
          {row ? `Result for row ${row.number} of ${row.total}` : 'Result'}
        </span>
        {row && row.total > 1 && (
          <>
            <IconButton icon={ChevronLeft} label="Previous row" onClick={() => row.show(row.number - 1 || row.total)} />
            <IconButton icon={ChevronRight} label="Next row" onClick={() => row.show((row.number % row.total) + 1)} />
          </>
        )}
      </header>
      <output className="prose" aria-label="Result">
        {wordsFor(result)}
      </output>
      {unknown.length > 0 && !examples && (
        <button type="button" className="link" onClick={() => setExamples(new Map())}>
          Try an example
        </button>
      )}
      {examples &&
        unknown.map((name, index) => (
          <input
            key={name}
            className="field"
            aria-label={`Example for ${name}`}
            placeholder={`Example for ${name}`}
            autoFocus={index === 0 && examples.size === 0}
            onFocus={() => examples.size === 0 && setExamples(new Map([[name, '']]))}
            value={examples.get(name) ?? ''}
            onChange={({ target }) => setExamples(new Map([...examples, [name, target.value]]))}
          />
        ))}
    </div>
  );
}
