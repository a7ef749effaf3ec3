import { CircleCheck } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useView } from '../project/view-store.ts';
import { SearchInput, Segmented } from '../ui/inputs.tsx';
import { searchRank } from '../ui/search-rank.ts';
import { Badge, Banner, EmptyState } from '../ui/status.tsx';
import { useDiagnostics } from './diagnostics.ts';
import { ProblemList, stepTitleOf } from './problem-list.tsx';
import './problems.css';

const FILTER_FROM = 8;
const VIEWS = { all: 'All', file: 'This file', errors: 'Errors', fixable: 'Fixable' } as const;

export function ProblemCount(): ReactNode {
  const count = useDiagnostics(({ diagnostics }) => diagnostics.length);
  const worst = useDiagnostics(({ diagnostics }) => diagnostics[0]?.severity);
  return count > 0 && <Badge tone={worst}>{count}</Badge>;
}

export function ProblemsPanel(): ReactElement {
  const { diagnostics, failure } = useDiagnostics();
  const activePath = useView((view) => view.activePath);
  const [query, setQuery] = useState('');
  const [view, setView] = useState<keyof typeof VIEWS>('all');
  if (failure) return <Banner tone="error">The project could not be checked. {failure}</Banner>;
  if (diagnostics.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        The project is checked as you edit.
      </EmptyState>
    );
  }
  const wanted = diagnostics.filter((diagnostic) => {
    const { severity, file, fix, message, code } = diagnostic;
    const views = { all: true, file: file === activePath, errors: severity === 'error', fixable: fix !== undefined };
    return views[view] && searchRank(query, message, `${file} ${code} ${stepTitleOf(diagnostic)}`) > 0;
  });
  return (
    <>
      {(diagnostics.length >= FILTER_FROM || wanted.length < diagnostics.length) && (
        <div className="problems-filter">
          <SearchInput label="Filter problems" value={query} onChange={(event) => setQuery(event.target.value)} />
          <Segmented<keyof typeof VIEWS> label="Problems shown" value={view} options={VIEWS} onChange={setView} />
        </div>
      )}
      <ProblemList label="Problems" diagnostics={wanted} />
    </>
  );
}
