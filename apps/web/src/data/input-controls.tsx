import type { Place } from '@hinny/schema';
import { FileInput } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Segmented } from '../ui/inputs.tsx';
import { notifyError } from '../ui/notices.tsx';
import type { KnownPart } from './effects.ts';
import { Explanation } from './explanation.tsx';
import type { StepData } from './known-data.ts';
import { openSampleDialog } from './sample-dialog.tsx';
import { changeSamples } from './samples.ts';

const FEEDS = { run: 'Last run', sample: 'Sample' } as const;

/** Such as "JSON from the last run". Undefined when nothing is known. */
export function originText(part: KnownPart | undefined): string | undefined {
  if (!part || (part.shape.type === 'Any' && !part.mediaType)) return undefined;
  const format = /[/+](json|xml|csv|yaml)\b/.exec(part.mediaType ?? '')?.[1]?.toUpperCase();
  return `${format ? `${format} from` : 'From'} ${part.origin}`;
}

export function Origin({ part }: { readonly part: KnownPart | undefined }): ReactElement {
  const text = originText(part);
  return (
    <span className="field-note truncate" title={text}>
      {text}
    </span>
  );
}

export function SampleButton({ place, slot }: { readonly place: Place; readonly slot?: string }): ReactElement {
  return (
    <Button
      variant="ghost"
      className="small-button"
      icon={FileInput}
      aria-label={slot ? 'Target sample' : 'Input sample'}
      onClick={() => openSampleDialog(place, slot)}
    >
      Sample
    </Button>
  );
}

export function FeedSwitch({ place, data }: { readonly place: Place; readonly data: StepData }): ReactNode {
  if (!data.hasBothFeeds || !data.feed) return null;
  return (
    <Segmented
      label="Input data"
      value={data.feed}
      options={FEEDS}
      onChange={(feed) => changeSamples(place, { isPreferred: feed === 'sample' }).catch(notifyError)}
    />
  );
}

export function ReadingProblems({
  parts,
}: {
  readonly parts: Readonly<Record<string, KnownPart | undefined>>;
}): ReactNode {
  return Object.entries(parts).map(
    ([name, part]) =>
      part?.problem && (
        <p key={name} className="field-note reading-problem" data-severity="warning">
          Cannot read {name} from {part.origin}. <Explanation text={part.problem} />
        </p>
      ),
  );
}
