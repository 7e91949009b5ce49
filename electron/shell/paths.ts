import path from 'node:path';

/** This code runs from dist/electron. */
const ROOT = path.join(__dirname, '..', '..');

export const PRELOAD_FILE = path.join(__dirname, 'preload.js');
export const ENGINE_FILE = path.join(__dirname, 'engine.js');
export const EXPLORER_FILE = path.join(__dirname, 'explorer.js');
export const READER_FILE = path.join(__dirname, 'reader.js');
export const FILE_WORKER_FILE = path.join(__dirname, 'files.js');
export const TYPES_FILE = path.join(ROOT, 'dist', 'scripts', 'types.json');
export const RENDERER_FOLDER = path.join(ROOT, 'dist', 'renderer');

export const iconFile = (name: string): string => path.join(ROOT, 'resources', 'icons', `${name}.png`);
