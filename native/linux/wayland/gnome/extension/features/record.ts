import type { Feature } from '../frame/feature';

export const serveRecord: Feature = () => undefined;
