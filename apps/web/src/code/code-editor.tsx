import type { EditorOptions } from '@hinny/dataweave/editor';
import type { TextChange } from '@hinny/schema';
import type * as MonacoApi from 'monaco-editor/editor';
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { afterPaint } from '../ui/after-paint.ts';
import { messageOf, notify } from '../ui/notices.tsx';
import type { EditorHandle } from './monaco/create-editor.ts';
import './code.css';

export type Monaco = typeof MonacoApi;
export type MonacoEditor = MonacoApi.editor.IStandaloneCodeEditor;

export interface CodeEditorProps {
  /** Its accessible name. */
  readonly label: string;
  /** `dataweave`, `xml`, `json`, `yaml`, `sql`, `ini` or `plaintext`. */
  readonly language: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly readOnly?: boolean;
  /** Makes it a form control, as high as its text within these numbers of lines. Otherwise it fills its parent. */
  readonly fit?: { readonly min: number; readonly max: number };
  readonly takesFocus?: boolean;
  /** For DataWeave: what is known of `payload` and the other inputs. Keep its identity while it is unchanged. */
  readonly inputs?: EditorOptions['inputs'];
  onChange?(text: string, changes?: readonly TextChange[]): void;
  /** Called once. What it returns is called before the editor goes. */
  onMount?(editor: MonacoEditor, monaco: Monaco): (() => void) | undefined;
}

type Loaded = typeof import('./monaco/create-editor.ts');
/** An editor takes several frames to build, which would slow walking through the steps whose forms have one. */
const SETTLE_MILLIS = 80;

let loaded: Loaded | undefined;

async function loadMonaco(): Promise<Loaded> {
  loaded ??= await import('./monaco/create-editor.ts');
  return loaded;
}

/** Monaco. Until that has loaded, a plain text area takes its place and the typing. */
export function CodeEditor(props: CodeEditorProps): ReactElement {
  const { label, value, placeholder, readOnly, fit, takesFocus, onChange } = props;
  const [library, setLibrary] = useState(loaded);
  const [isMounted, setMounted] = useState(false);
  const host = useRef<HTMLDivElement>(null);
  const standIn = useRef<HTMLTextAreaElement>(null);
  const handle = useRef<EditorHandle>(undefined);
  const latest = useRef(props);

  useLayoutEffect(() => {
    latest.current = props;
    // A whole file takes Monaco a frame or two, so an edit made beside it is painted first. Focus brings it up to date.
    if (fit || handle.current?.editor.hasWidgetFocus()) handle.current?.update();
    else afterPaint(() => handle.current?.update());
  });
  useEffect(() => {
    loadMonaco().then(setLibrary, (error: unknown) =>
      notify(`The code editor did not load. ${messageOf(error)}`, 'warning'),
    );
  }, []);
  useEffect(() => {
    function mount(): void {
      if (!library || !host.current) return;
      const typedIn = standIn.current === document.activeElement ? standIn.current : null;
      const created = library.createEditor(host.current, () => latest.current);
      if (typedIn) created.select(typedIn.selectionStart, typedIn.selectionEnd);
      if (typedIn) created.editor.focus();
      handle.current = created;
      flushSync(() => setMounted(true));
    }
    const timer = setTimeout(mount, latest.current.fit ? SETTLE_MILLIS : 0);
    return () => {
      clearTimeout(timer);
      handle.current?.dispose();
      handle.current = undefined;
    };
  }, [library]);
  useEffect(() => {
    if (latest.current.takesFocus) standIn.current?.focus();
  }, []);

  return (
    <div className="code-editor" data-fits={fit !== undefined} data-autofocus={takesFocus || undefined}>
      {!isMounted && (
        <textarea
          ref={standIn}
          className="code code-stand-in"
          aria-label={label}
          value={value}
          placeholder={placeholder}
          // A text area would change the line ends of a whole file.
          readOnly={readOnly || value.includes('\r')}
          spellCheck={false}
          rows={fit && Math.min(fit.max, Math.max(fit.min, value.split('\n').length))}
          onChange={(event) => onChange?.(event.target.value)}
        />
      )}
      <div ref={host} className="code-host" />
    </div>
  );
}
