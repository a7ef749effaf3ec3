import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { Button } from './button.tsx';
import { messageOf } from './notices.tsx';
import { EmptyState } from './status.tsx';

interface BoundaryProps {
  /** Shown while lazily loaded content is on its way. */
  readonly fallback?: ReactNode;
  /** For an aid to something that works without it, as a form must while the server is away. A failure is one line. */
  readonly isExtra?: boolean;
  readonly children: ReactNode;
}

/** Keeps a panel's failure, or its wait for code that loads later, from reaching the rest of the window. */
export class Boundary extends Component<BoundaryProps, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return <Suspense fallback={this.props.fallback}>{this.props.children}</Suspense>;
    if (this.props.isExtra) {
      return (
        <p className="field-note" title={failure}>
          Some help could not be shown. Reload the page to get it back.
        </p>
      );
    }
    const reload = <Button onClick={() => location.reload()}>Reload</Button>;
    return (
      <EmptyState icon={CircleAlert} title="This panel could not be shown" actions={reload}>
        {failure}
      </EmptyState>
    );
  }
}
