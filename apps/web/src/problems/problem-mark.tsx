import type { Component } from '@hinny/schema';
import type { ReactNode } from 'react';
import { ToneIcon } from '../ui/status.tsx';
import { useDiagnosticsOf } from './diagnostics.ts';
import './problems.css';

export function ProblemMark({ component }: { readonly component: Component }): ReactNode {
  const diagnostics = useDiagnosticsOf(component).filter(({ severity }) => severity !== 'info');
  const [worst] = diagnostics;
  if (!worst) return null;
  const text = diagnostics.map(({ message }) => message).join('\n');
  return (
    <span className="problem-mark" role="img" aria-label={`${worst.severity}: ${text}`} title={text}>
      <ToneIcon tone={worst.severity} size={16} />
    </span>
  );
}
