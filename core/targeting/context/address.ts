import { logIgnoredError } from '../../base/debug';
import { fitsPattern, patternOf, type PatternOptions } from './pattern';

// Normalises a page's URL to the form stored in a context: `host/path?name=value`. The scheme, the user name and
// password, and a fragment that only points into the page are dropped.

const ADDRESS = /^(?:([a-z][a-z\d+.-]*):\/\/)?(?:[^/?#@]*@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?(#[!/].*)?/is;
const LOOPBACK = /^(localhost|127(?:\.\d+){3}|\[::1\])(:\d+)?$/i;
/** The value of such a parameter may be a credential, so it is never stored or shown. */
const PRIVATE_PARAMETER = /pass|pwd|token|secret|key|auth|sess|sid|sig|code|nonce|state|csrf/i;

interface Address {
  host: string;
  /** Includes the fragment, if the fragment is the route of a single-page application. */
  path: string;
  query: Map<string, string>;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch (error) {
    logIgnoredError('play', error);
    return text;
  }
}

function split(address: string): Address {
  const [, , host = '', path = '', query = '', fragment = ''] = ADDRESS.exec(address)!;
  const [route = '', routeQuery = ''] = fragment.split('?');
  const pairs = `${query}&${routeQuery}`.split('&').filter(Boolean);
  return {
    // A local server may use a different port each time it starts, so the port is dropped.
    host: (LOOPBACK.exec(host)?.[1] ?? host).toLowerCase(),
    path: [path.replace(/;[^/]*/g, ''), route].map((part) => decoded(part).replace(/\/{1,9}$/, '')).join(''),
    query: new Map(
      pairs.map((pair) => {
        const [name = '', ...value] = pair.split('=');
        return [name, PRIVATE_PARAMETER.test(name) ? '*' : decoded(value.join('=').replaceAll('+', ' '))];
      }),
    ),
  };
}

function joinPathAndQuery({ path, query }: Address): string {
  const escape = (text: string): string => text.replace(/[%&?+;]|#(?![!/])/g, encodeURIComponent);
  const pairs = [...query].map(([name, value]) => `${name}=${escape(value)}`);
  return escape(path) + (pairs.length > 0 ? `?${pairs.join('&')}` : '');
}

/** An address in the form in which it is stored and shown. */
export function shortAddress(address: string): string {
  const parts = split(address);
  return parts.host + joinPathAndQuery(parts);
}

/**
 * The part of a URL in which numbers may change. The host is excluded, because another number there means another
 * server.
 */
export const changingPartOf = (address: string): string => joinPathAndQuery(split(address));

export function addressPattern(address: string, options: PatternOptions): string {
  // An escape such as %26 must not be taken for a number.
  const changing = changingPartOf(address).replace(/%[\dA-F]{2}/g, '*');
  return split(address).host + patternOf(changing, options);
}

/** Whether a URL matches a pattern. A parameter that only one of the two has, such as `?saved=1`, is ignored. */
export function fitsAddress(pattern: string, address: string, values: readonly string[] = []): boolean {
  const wanted = split(pattern);
  const seen = split(address);
  const parameterFits = ([name, value]: [string, string]): boolean =>
    !seen.query.has(name) || fitsPattern(value, seen.query.get(name)!, values);
  return (
    fitsPattern(wanted.host, seen.host) &&
    fitsPattern(wanted.path, seen.path, values) &&
    [...wanted.query].every(parameterFits)
  );
}
