import type { ErrorView, Place, ValueNode } from '@hinny/schema';
import type { ReactElement } from 'react';
import { componentAt } from '../../project/addresses.ts';
import { reveal } from '../../project/view-store.ts';
import { moveCursor } from '../state/follow-trace.ts';
import { PartSection } from './part-section.tsx';
import type { ValueAddress } from './use-pages.ts';

function show(place: Place | undefined): void {
  const component = componentAt(place);
  if (component) reveal(component);
}

/** A line of script, and the caret under it. */
const EXCERPT = /^(\d+\| .*\n[ \t]*\^+)$/m;

/** The prose wraps. An excerpt does not, or its caret would point elsewhere. */
function Description({ text }: { readonly text: string }): ReactElement {
  return (
    <p className="error-description">
      {[...text.split(EXCERPT).entries()].map(([position, piece]) => (
        <span key={position} className={position % 2 === 1 ? 'error-excerpt' : undefined}>
          {piece}
        </span>
      ))}
    </p>
  );
}

function ErrorDetails({
  error,
  isChild = false,
}: {
  readonly error: ErrorView;
  readonly isChild?: boolean;
}): ReactElement {
  const { ancestry, description, raisedBy, handledBy, causes, children } = error;
  return (
    <div className="error-details">
      <ol className="error-ancestry" aria-label="Error type and its parents">
        {ancestry.map((type) => (
          <li key={type}>{type}</li>
        ))}
      </ol>
      <Description text={description} />
      <dl>
        {raisedBy && (
          <>
            <dt>Raised by</dt>
            <dd>
              <button type="button" className="link-button" onClick={() => show(raisedBy.place)}>
                {raisedBy.title}
              </button>
            </dd>
          </>
        )}
        {(handledBy || !isChild) && <dt>Handled by</dt>}
        {handledBy ? (
          <dd>
            <button
              type="button"
              className="link-button"
              onClick={() => moveCursor({ step: handledBy.step, side: 'before' })}
            >
              {handledBy.title}
            </button>
          </dd>
        ) : (
          !isChild && <dd>No handler has taken it.</dd>
        )}
        {causes.length > 0 && <dt>Cause</dt>}
        {causes.length > 0 && <dd className="error-description">{causes.join('\ncaused by: ')}</dd>}
        {children.length > 0 && <dt>Child errors</dt>}
        {[...children.entries()].map(([position, child]) => (
          <dd key={position}>
            <ErrorDetails error={child} isChild />
          </dd>
        ))}
      </dl>
    </div>
  );
}

export function ErrorSection({
  error,
  node,
  address,
}: {
  readonly error: ErrorView | undefined;
  readonly node: ValueNode;
  readonly address: ValueAddress;
}): ReactElement {
  if (!error) return <p className="list-note inspector-note">The event has no error here.</p>;
  return (
    <>
      <ErrorDetails error={error} />
      <div className="error-value">
        <PartSection node={node} address={address} pause={undefined} />
      </div>
    </>
  );
}
