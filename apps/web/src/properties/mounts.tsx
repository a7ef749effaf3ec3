// What the rest of the designer holds of this folder. The rest of it loads on first use.
import { type Component, isPropertyProvider, namedPropertyFiles, textOf } from '@hinny/schema';
import { Tag } from 'lucide-react';
import { lazy, type ReactNode, useEffect, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { useProject } from '../project/project-store.ts';
import { loadFile } from '../project/session.ts';
import { Boundary } from '../ui/boundary.tsx';
import { IconButton } from '../ui/button.tsx';
import { notifyError } from '../ui/notices.tsx';
import type { Tab } from '../ui/tabs.tsx';

const PropertiesPanel = lazy(() => import('./properties-panel.tsx'));
const PlaceholderList = lazy(() => import('./placeholder-list.tsx'));

export const PROPERTIES_TAB: Tab = { id: 'properties', title: 'Properties', content: <PropertiesPanel /> };

export type TextBox = HTMLInputElement | HTMLTextAreaElement;

/** The checker sees only the files that this tab holds. */
function usePropertyFiles(): void {
  const paths = useProject(
    useShallow(({ models, tree }) =>
      namedPropertyFiles(
        models,
        tree.map(({ path }) => path),
      ).map(({ path }) => path),
    ),
  );
  useEffect(() => {
    // One that cannot be read says so when it is opened.
    for (const path of paths) loadFile(path).catch(() => undefined);
  }, [paths]);
}

/** The text box of a form in which a `${` was last typed. Code editors complete for themselves. */
function usePlaceholderBox(): TextBox | undefined {
  const [box, setBox] = useState<TextBox>();
  useEffect(() => {
    function notice({ target }: Event): void {
      if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return;
      if (target.value.includes('${') && target.matches('[data-field] :not(.code-editor *)')) setBox(target);
    }
    document.addEventListener('input', notice);
    return () => document.removeEventListener('input', notice);
  }, []);
  return box;
}

export function PropertyServices(): ReactNode {
  usePropertyFiles();
  const box = usePlaceholderBox();
  return <Boundary isExtra>{box && <PlaceholderList box={box} />}</Boundary>;
}

/** A tool of a form's field, for one that has a value of its own. */
export function ExtractButton({
  component,
  name,
}: {
  readonly component: Component;
  readonly name: string;
}): ReactNode {
  const text = textOf(component, name);
  // What sets up a properties file cannot come from one.
  const setsUpFile = isPropertyProvider(component.parent ?? component);
  if (!text || setsUpFile || /^\$\{[^}]*\}$/.test(text)) return null;
  function extract(): void {
    import('./property-actions.ts').then(({ extractField }) => extractField(component, name)).catch(notifyError);
  }
  return <IconButton small icon={Tag} className="field-tool" label="Extract to a property" onClick={extract} />;
}
