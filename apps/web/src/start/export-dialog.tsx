import type { Diagnostic, ExportFormat, ExportReport } from '@hinny/schema';
import { type ReactElement, type ReactNode, useCallback, useState } from 'react';
import { flushSync } from 'react-dom';
import { saveAs } from '../files/transfer.ts';
import { useDiagnostics } from '../problems/diagnostics.ts';
import { ProblemList } from '../problems/problem-list.tsx';
import { withQuotes } from '../problems/wording.ts';
import { projectParams, useProject } from '../project/project-store.ts';
import { whenSaved } from '../project/saving.ts';
import { call } from '../server/api.ts';
import { useRequest } from '../server/use-request.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, openDialog } from '../ui/dialog.tsx';
import { messageOf } from '../ui/notices.tsx';
import { Banner, type Tone } from '../ui/status.tsx';

const FORMATS: Readonly<Record<ExportFormat, { title: string; help: string }>> = {
  zip: { title: 'Project zip', help: 'Every file, with pom.xml and mule-artifact.json.' },
  jar: { title: 'Studio jar', help: 'The form that Anypoint Studio imports.' },
  xml: { title: 'Single XML file', help: 'All flows and global elements merged into one file.' },
};

async function fetchReport(): Promise<ExportReport> {
  await whenSaved();
  return call('GET /api/projects/:project/export-report', { params: projectParams() });
}

/** Fetched first, and not linked to, so that a refusal shows as a message and not as a broken download. */
async function download(format: ExportFormat): Promise<void> {
  await whenSaved();
  const bytes = await call('GET /api/projects/:project/export', { params: projectParams(), query: { format } });
  saveAs(new Blob([bytes as Uint8Array<ArrayBuffer>]), `${useProject.getState().project?.name}.${format}`);
}

interface FindingsProps {
  readonly label: string;
  readonly tone: Tone;
  readonly diagnostics: readonly Diagnostic[];
  readonly children: string;
  close(): void;
}

function Findings({ label, tone, diagnostics, children, close }: FindingsProps): ReactNode {
  const inProblems = useDiagnostics((state) => state.diagnostics);
  if (diagnostics.length === 0) return null;
  // The server words them for a terminal.
  const worded = diagnostics.map(
    (found) =>
      inProblems.find(
        ({ file, span, code, field }) =>
          file === found.file && span.start === found.span.start && code === found.code && field === found.field,
      ) ?? withQuotes(found),
  );
  return (
    <div className="export-findings">
      <Banner tone={tone}>{children}</Banner>
      <ProblemList label={label} diagnostics={worded} onLeave={() => flushSync(close)} />
    </div>
  );
}

function Report({
  report: { obstacles, needs },
  close,
}: {
  readonly report: ExportReport;
  close(): void;
}): ReactElement {
  const errors = obstacles.filter(({ severity }) => severity === 'error');
  const doubts = obstacles.filter(({ severity, code }) => severity !== 'error' && code !== 'left-out');
  const omitted = obstacles.filter(({ code }) => code === 'left-out');
  if (obstacles.length + needs.length === 0) {
    return <Banner tone="success">Hinny found nothing that Mule would refuse.</Banner>;
  }
  return (
    <>
      <Findings label="Reasons" tone="error" diagnostics={errors} close={close}>
        Mule would refuse this project.
      </Findings>
      <Findings label="Probable reasons" tone="warning" diagnostics={doubts} close={close}>
        Mule would probably refuse these, or read them differently.
      </Findings>
      <Findings label="Left out" tone="warning" diagnostics={omitted} close={close}>
        The export will lack these.
      </Findings>
      <Findings label="Needed at deployment" tone="info" diagnostics={needs} close={close}>
        {obstacles.length > 0
          ? 'The deployment must also supply these properties. Environments are not exported.'
          : 'Hinny found nothing that Mule would refuse, if the deployment supplies these properties. Environments are not exported.'}
      </Findings>
    </>
  );
}

function ExportDialog({ close }: { close(): void }): ReactElement {
  const [format, setFormat] = useState<ExportFormat>('zip');
  const [failure, setFailure] = useState<string>();
  const files = useProject((project) => project.files);
  // A quick fix changes the files, and so the report.
  const { value: report, error } = useRequest(useCallback(() => fetchReport(), [files]));
  const obstacles = report?.obstacles ?? [];
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={!report && !error}>
        {obstacles.length > 0 ? 'Download anyway' : 'Download'}
      </Button>
    </>
  );
  const submit = (): unknown => download(format).then(close, (refusal: unknown) => setFailure(messageOf(refusal)));
  return (
    <Dialog title="Export project" size="medium" footer={footer} onClose={close} onSubmit={submit}>
      <div className="format-choices" role="radiogroup" aria-label="Format">
        {(Object.keys(FORMATS) as ExportFormat[]).map((option) => (
          <label key={option}>
            <input type="radio" name="format" checked={option === format} onChange={() => setFormat(option)} />
            <span>
              <strong>{FORMATS[option].title}</strong> <span className="field-note">{FORMATS[option].help}</span>
            </span>
          </label>
        ))}
      </div>
      {(failure ?? error) && <Banner tone="error">{failure ?? error}</Banner>}
      {!report && !error && <Banner tone="neutral">Checking the project…</Banner>}
      {report && <Report report={report} close={close} />}
    </Dialog>
  );
}

export function openExportDialog(): void {
  openDialog((close) => <ExportDialog close={close} />);
}
