import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { catalogIcons } from './vite/catalog-icons.ts';
import { preloadFont } from './vite/preload-font.ts';
import { sharedChunk } from './vite/shared-chunk.ts';

export default defineConfig({
  plugins: [react(), catalogIcons(), sharedChunk(), preloadFont('inter-latin-wght-normal')],
  worker: { format: 'es' },
  build: {
    target: 'es2023',
    // Preloading for an `import()` needs a `document`, which the workers that share these chunks lack.
    modulePreload: {
      resolveDependencies: (_file, dependencies, { hostType }) => (hostType === 'html' ? dependencies : []),
    },
    reportCompressedSize: false,
    // Monaco is one large chunk by design. It loads after the first screen, whose size bench/designer.ts measures.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      // React's directives in libraries mean nothing in a browser bundle.
      onLog: (level, log, print) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : print(level, log)),
    },
  },
});
