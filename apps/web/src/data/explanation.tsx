import type { ReactElement } from 'react';

/** A reader's message ends, after a blank line, with an excerpt whose caret needs its columns kept. */
export function Explanation({ text }: { readonly text: string }): ReactElement {
  const [prose, ...excerpt] = text.split('\n\n');
  return (
    <>
      {prose}
      {excerpt.length > 0 && <code className="excerpt">{excerpt.join('\n\n')}</code>}
    </>
  );
}
