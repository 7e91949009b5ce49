import type { Feature } from '../frame/feature';

export const serveInput: Feature = () => undefined;
