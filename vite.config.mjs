import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const PAGES = ['index', 'palette', 'question'];

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  publicDir: false,
  logLevel: 'warn',
  build: {
    // The Chromium of Electron 25.
    target: 'chrome114',
    outDir: '../dist/renderer',
    emptyOutDir: false,
    // The content security policy allows neither data: URLs nor inline scripts.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      input: PAGES.map((name) => fileURLToPath(new URL(`renderer/${name}.html`, import.meta.url))),
      checks: { moduleLevelDirective: false, bundlerTimings: false },
    },
  },
});
