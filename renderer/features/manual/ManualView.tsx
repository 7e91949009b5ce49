import './manual.css';
import { ArrowLeft, BookOpen, SearchX } from 'lucide-react';
import { useDeferredValue, useEffect, useRef, useState, type ReactNode } from 'react';
import { goBackInManual, showManual, useManual, type ManualPlace } from '../../state/manual';
import { Button, IconButton } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { PAGES } from './files';
import { Markdown } from './Markdown';
import { CONTENTS, searchSections, sectionsOf } from './pages';

const MAX_RESULTS = 40;
const EXCERPT = { before: 60, after: 140 };
const SECTIONS = [...PAGES.values()].flatMap(sectionsOf);

/** The manual, read from the app's own files. This module is loaded when the user first opens it. */
export default function ManualView(): ReactNode {
  const visited = useManual((state) => state.visited);
  const place = visited.at(-1)!;
  // A search belongs to the place where it was typed, so following a link ends it, and going back returns to it.
  const [typed, setTyped] = useState({ place, text: '' });
  const text = typed.place === place ? typed.text : '';
  const search = useDeferredValue(text).trim();
  return (
    <main className="manual" aria-label="Manual">
      <div className="toolbar" role="toolbar" aria-label="Manual">
        <IconButton icon={ArrowLeft} label="Back" disabled={visited.length < 2} onClick={goBackInManual} />
        <Button icon={BookOpen} className="quiet" onClick={() => showManual(CONTENTS)}>
          Contents
        </Button>
        <span className="spacer" />
        <input
          className="field"
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          value={text}
          onChange={({ target }) => setTyped({ place, text: target.value })}
        />
      </div>
      {text && search ? <Results search={search} /> : <Article place={place} />}
    </main>
  );
}

function Article({ place }: { place: ManualPlace }): ReactNode {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const headings = [...article.current!.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === place.anchor) ?? headings[0];
    heading?.scrollIntoView();
    // The user who has just emptied the search field stays in it.
    if (!document.activeElement?.matches('input')) heading?.focus();
  }, [place]);
  return (
    <article key={place.path} ref={article}>
      <Markdown page={PAGES.get(place.path)!} />
    </article>
  );
}

function excerptOf(text: string, search: string): string {
  const at = Math.max(0, text.toLowerCase().indexOf(search.toLowerCase().split(/\s+/)[0]!));
  const start = at > EXCERPT.before ? text.indexOf(' ', at - EXCERPT.before) : 0;
  const end = text.indexOf(' ', at + EXCERPT.after);
  return `${start > 0 ? '…' : ''}${end < 0 ? text.slice(start) : `${text.slice(start, end)} …`}`;
}

function Results({ search }: { search: string }): ReactNode {
  const found = searchSections(SECTIONS, search).slice(0, MAX_RESULTS);
  if (found.length === 0) {
    return (
      <Empty icon={SearchX} title="The manual has no such words">
        <p>Try fewer words, or other ones.</p>
      </Empty>
    );
  }
  return (
    <article aria-label="Search results">
      {found.map(({ path, anchor, pageTitle, heading, text }, index) => (
        <p key={index}>
          <a
            href={`#${anchor}`}
            onClick={(event) => {
              event.preventDefault();
              showManual(path, anchor);
            }}
          >
            {heading === pageTitle ? heading : `${pageTitle} › ${heading}`}
          </a>
          <br />
          <span className="muted">{excerptOf(text, search)}</span>
        </p>
      ))}
    </article>
  );
}
