import type { MarkedToken, Token, Tokens } from 'marked';
import { Fragment, type ReactNode } from 'react';
import { showManual } from '../../state/manual';
import { PAGES, pictureUrl } from './files';
import { anchorOf, resolveLink, type Page } from './pages';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
/** The lexer escapes text for HTML, which React does itself. */
const unescaped = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => ENTITIES[name]!);

/** Draws a page of the manual as React elements. No HTML in it is ever interpreted. */
export function Markdown({ page }: { page: Page }): ReactNode {
  const all = (tokens: Token[]): ReactNode =>
    tokens.map((token, index) => <Fragment key={index}>{one(token as MarkedToken)}</Fragment>);

  function link({ href, tokens }: Tokens.Link): ReactNode {
    const place = resolveLink(page.path, href);
    if (!place || !PAGES.has(place.path)) return <span title={href}>{all(tokens)}</span>;
    return (
      <a
        href={`#${place.anchor}`}
        onClick={(event) => {
          event.preventDefault();
          showManual(place.path, place.anchor);
        }}
      >
        {all(tokens)}
      </a>
    );
  }

  function table({ header, rows }: Tokens.Table): ReactNode {
    const cells = (row: Tokens.TableCell[], Cell: 'th' | 'td'): ReactNode =>
      row.map((cell, index) => <Cell key={index}>{all(cell.tokens)}</Cell>);
    return (
      <table>
        <thead>
          <tr>{cells(header, 'th')}</tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>{cells(row, 'td')}</tr>
          ))}
        </tbody>
      </table>
    );
  }

  function one(token: MarkedToken): ReactNode {
    switch (token.type) {
      case 'heading': {
        // The window's own name is the first level.
        const Heading = `h${Math.min(token.depth + 1, 6)}` as 'h2';
        return (
          <Heading data-anchor={anchorOf(token.text)} tabIndex={-1}>
            {all(token.tokens)}
          </Heading>
        );
      }
      case 'list': {
        const items = token.items.map((item, index) => <li key={index}>{all(item.tokens)}</li>);
        return token.ordered ? <ol start={token.start || 1}>{items}</ol> : <ul>{items}</ul>;
      }
      case 'paragraph':
        return <p>{all(token.tokens)}</p>;
      case 'blockquote':
        return <blockquote>{all(token.tokens)}</blockquote>;
      case 'table':
        return table(token);
      case 'link':
        return link(token);
      case 'image':
        return <img src={pictureUrl(resolveLink(page.path, token.href)?.path ?? '')} alt={unescaped(token.text)} />;
      case 'code':
        return <pre className="code">{token.text}</pre>;
      case 'codespan':
        return <code>{unescaped(token.text)}</code>;
      case 'strong':
        return <strong>{all(token.tokens)}</strong>;
      case 'em':
        return <em>{all(token.tokens)}</em>;
      case 'text':
        return 'tokens' in token && token.tokens ? all(token.tokens) : unescaped(token.text);
      case 'escape':
        return unescaped(token.text);
      case 'html':
        return token.raw.startsWith('<!--') ? null : token.raw;
      default:
        return token.raw;
    }
  }

  return all(page.tokens);
}
