import type { Feature } from '../frame/feature';
import { serveHook } from './record/hook';
import { serveHotstrings } from './record/hotstrings';

export const serveRecord: Feature = (host) => {
  serveHook(host);
  serveHotstrings(host);
};
