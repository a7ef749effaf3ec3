import type { Place } from '@hinny/schema';
import { Eye, FileInput, Play, RotateCw, Square } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { CodeEditor } from '../code/code-editor.tsx';
import { Explanation } from '../data/explanation.tsx';
import { FeedSwitch } from '../data/input-controls.tsx';
import type { StepData } from '../data/known-data.ts';
import { openSampleDialog } from '../data/sample-dialog.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Badge, EmptyState, ToneIcon } from '../ui/status.tsx';
import { jumpToFault, type ScriptFault, useScriptFault } from './script-fault.ts';
import { type Preview, usePreview } from './use-preview.ts';
import './preview.css';

function languageOf(mediaType: string): string {
  if (/\/(java|dw)$/.test(mediaType)) return 'json';
  return /[/+](json|xml|yaml)$/.exec(mediaType)?.[1] ?? 'plaintext';
}

function Failure({ message, fault }: { readonly message: string; readonly fault?: ScriptFault }): ReactElement {
  useEffect(() => {
    useScriptFault.setState({ fault });
    return () => useScriptFault.setState({ fault: undefined });
  }, [fault]);
  return (
    <div className="preview-failure">
      <ToneIcon tone="error" />
      <pre>{fault?.reason ?? message}</pre>
      {fault && (
        <button type="button" className="link-button" onClick={jumpToFault}>
          Go to line {fault.line}, column {fault.column}
        </button>
      )}
    </div>
  );
}

function Outcome({ place, preview }: { readonly place: Place; readonly preview: Preview }): ReactNode {
  const { state, result, run } = preview;
  if (state === 'off' || state === 'cancelled') {
    const start = (
      <Button variant={state === 'off' ? 'primary' : undefined} icon={Play} onClick={run}>
        Run preview
      </Button>
    );
    return (
      <EmptyState
        icon={Eye}
        title={state === 'off' ? 'See the result as you type' : 'Preview cancelled'}
        actions={start}
      >
        {state === 'off' && 'It sees no secret and reaches no host.'}
      </EmptyState>
    );
  }
  if (result?.outcome === 'lacking') {
    const add = <Button onClick={() => openSampleDialog(place)}>Add a sample</Button>;
    return (
      <EmptyState icon={FileInput} title="The preview needs data" actions={add}>
        <Explanation text={result.message} /> {place.location && 'Run the flow, or add a sample.'}
      </EmptyState>
    );
  }
  if (result?.outcome === 'failed') return <Failure {...result} />;
  const language = languageOf(result?.mediaType ?? '');
  return (
    result && <CodeEditor key={language} label="Preview result" language={language} value={result.text} readOnly />
  );
}

interface PreviewPaneProps {
  /** Whose sample it runs on. */
  readonly place: Place;
  readonly script: string;
  readonly data: StepData;
}

export function PreviewPane({ place, script, data }: PreviewPaneProps): ReactElement {
  const preview = usePreview(script, data);
  const { state, result } = preview;
  const shown = result?.outcome === 'shown' ? result : undefined;
  return (
    <section className="preview-pane" aria-label="Preview" data-state={state}>
      <div className="pane-head">
        <h3>Preview</h3>
        <span className="field-note truncate">{data.feed && !data.hasBothFeeds && `of ${data.feedOrigin}`}</span>
        <span className="spacer" />
        {shown?.isCut && <Badge tone="warning">Only its start</Badge>}
        {shown && <Badge>{shown.mediaType}</Badge>}
        <FeedSwitch place={place} data={data} />
        {state === 'running' && <IconButton icon={Square} label="Cancel the preview" onClick={preview.cancel} />}
        {state === 'done' && <IconButton icon={RotateCw} label="Run the preview again" onClick={preview.run} />}
      </div>
      <div className="preview-outcome">
        <Outcome place={place} preview={preview} />
      </div>
    </section>
  );
}
