import type { Plugin } from 'vite';

/** Fetches a font beside the scripts. One that arrives after the first paint has the whole page laid out twice. */
export function preloadFont(name: string): Plugin {
  return {
    name: 'preload-font',
    apply: 'build',
    transformIndexHtml(_html, { bundle = {} }) {
      const path = Object.keys(bundle).find((file) => file.includes(name));
      if (!path) throw new Error(`The build has no font named ${name}.`);
      return [
        {
          tag: 'link',
          attrs: { rel: 'preload', as: 'font', type: 'font/woff2', crossorigin: true, href: `/${path}` },
          injectTo: 'head',
        },
      ];
    },
  };
}
