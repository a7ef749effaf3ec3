// Problems in scripts, WSDLs and schemas. The server finds them in the saved files, so the page needs no analyser.
import { type CheckedFile, componentAtOffset, type Diagnostic, diffText, mapOffset } from '@hinny/schema';
import { create } from 'zustand';
import { fileAt, projectParams } from '../project/project-store.ts';
import { rebase } from '../project/rebase.ts';
import { ApiCallError, call } from '../server/api.ts';
import { onMessage } from '../server/socket.ts';
import { notifyError } from '../ui/notices.tsx';
import { withQuotes } from './wording.ts';

export const useContentProblems = create<{ readonly files: readonly CheckedFile[] }>(() => ({ files: [] }));

/** Carried through the edits made since the check, so that rows do not blink while typing. */
export function inCurrentText({ path, text, diagnostics }: CheckedFile): Diagnostic[] {
  const file = fileAt(path);
  if (!file || file.text === text) return diagnostics.map(withQuotes);
  if (file.syntaxError) return [];
  const changes = diffText(text, file.text);
  return diagnostics.flatMap((diagnostic) => {
    const { span, fix, location } = diagnostic;
    const [start, end] = [mapOffset(span.start, changes), mapOffset(span.end, changes)];
    if (file.text.slice(start, end) !== text.slice(span.start, span.end)) return [];
    const fixChanges = fix && rebase(fix.changes, text, file.text);
    return withQuotes({
      ...diagnostic,
      span: { start, end },
      location: location && file.model && componentAtOffset(file.model, start)?.location,
      fix: fix && fixChanges && { ...fix, changes: fixChanges },
    });
  });
}

export function followContentProblems(): void {
  let isAsking = false;
  let isOutdated = false;
  async function refresh(): Promise<void> {
    isOutdated = isAsking;
    if (isAsking) return;
    isAsking = true;
    try {
      const files = await call('GET /api/projects/:project/content-problems', { params: projectParams() });
      if (files.length + useContentProblems.getState().files.length > 0) useContentProblems.setState({ files });
    } catch (error) {
      // A server that is away has its own banner, and is asked again when it is back.
      if (error instanceof ApiCallError && error.code === 'internal') notifyError(error);
    }
    isAsking = false;
    if (isOutdated) await refresh();
  }
  onMessage('content-problems-outdated', refresh);
  onMessage('tree-changed', refresh);
  onMessage('project-opened', refresh);
  void refresh();
}
