import { type Diagnostic, type Fix, titleOf } from '@hinny/schema';
import { ChevronRight, WandSparkles } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { drawnAncestorOf, topLevelOf } from '../catalog/anatomy.ts';
import { nameOf } from '../files/file-kinds.ts';
import { Button } from '../ui/button.tsx';
import { moveAmongRows } from '../ui/roving-focus.ts';
import { Badge, ToneIcon } from '../ui/status.tsx';
import { applyFix, jumpTo } from './actions.ts';
import { componentOf } from './diagnostics.ts';
import './problems.css';

const PAGE_SIZE = 100;
const GROUP_FROM = 3;

export function keyOf({ file, span, code, message }: Diagnostic): string {
  return `${file}:${span.start}:${code}:${message}`;
}

export function stepTitleOf(diagnostic: Diagnostic): string {
  const component = componentOf(diagnostic);
  return component ? titleOf(drawnAncestorOf(component)) : '';
}

interface RowProps {
  readonly diagnostic: Diagnostic;
  /** Called before the user is taken elsewhere. */
  onLeave?(): void;
}

interface FixButtonProps extends RowProps {
  readonly fix: Fix | undefined;
  /** Others that the button mends, each with its own fix. */
  readonly peers?: readonly Diagnostic[];
}

function FixButton({ diagnostic, fix, peers = [], onLeave }: FixButtonProps): ReactNode {
  if (!fix) return null;
  const apply = (): void => {
    if (fix.action?.kind === 'create-file' || fix.action?.kind === 'create-global') onLeave?.();
    applyFix(diagnostic, fix);
    for (const peer of peers) applyFix(peer);
  };
  return (
    <Button icon={WandSparkles} aria-label={`Quick fix: ${fix.title}`} onClick={apply}>
      <span className="truncate">{fix.title}</span>
    </Button>
  );
}

/** In a group, whose row has the message, a row has only its place. */
function ProblemRow({ isGrouped, ...props }: RowProps & { readonly isGrouped?: boolean }): ReactElement {
  const { diagnostic, onLeave } = props;
  const { severity, message, file, line, fix, otherFix } = diagnostic;
  const step = stepTitleOf(diagnostic);
  const component = componentOf(diagnostic);
  const owner = isGrouped ? component?.parent && titleOf(topLevelOf(component)) : step;
  const jump = (): void => {
    onLeave?.();
    jumpTo(diagnostic);
  };
  return (
    <li className="problem">
      <button type="button" className="list-row" data-row onClick={jump}>
        {!isGrouped && <ToneIcon tone={severity} />}
        <span className="visually-hidden">{severity}:</span>
        <span className="problem-message">{isGrouped ? step : message}</span>
        <span className="problem-place muted">
          {owner && <span className="truncate">{owner}</span>}
          {owner && ' · '}
          {nameOf(file)}:{line}
        </span>
      </button>
      <FixButton {...props} fix={fix} />
      <FixButton {...props} fix={otherFix} />
    </li>
  );
}

function ProblemGroup({ members, ...props }: RowProps & { readonly members: readonly Diagnostic[] }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const { severity, message, fix } = props.diagnostic;
  const files = new Set(members.map(({ file }) => file));
  return (
    <li className="problem-group">
      <div className="problem">
        <button type="button" className="list-row" data-row aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ToneIcon tone={severity} />
          <span className="visually-hidden">{severity}:</span>
          <span className="problem-message">{message}</span>
          <Badge>{members.length}</Badge>
          <span className="problem-place muted">
            in {files.size === 1 ? nameOf(props.diagnostic.file) : `${files.size} files`}
          </span>
          <ChevronRight className="problem-chevron" size={14} />
        </button>
        {/* What is missing is created once for all of them, but each has its own name to change. */}
        {fix?.action && <FixButton {...props} fix={fix} peers={fix.action.kind === 'rename' ? members.slice(1) : []} />}
      </div>
      {isOpen && (
        <ul>
          {members.map((member) => (
            <ProblemRow key={keyOf(member)} diagnostic={member} onLeave={props.onLeave} isGrouped />
          ))}
        </ul>
      )}
    </li>
  );
}

/** Those that say the same thing many times become one row. */
function rowsOf(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.severity} ${diagnostic.message}`;
    const group = groups.get(key) ?? [];
    group.push(diagnostic);
    groups.set(key, group);
  }
  return [...groups.values()].flatMap((group) => (group.length >= GROUP_FROM ? [group] : group.map((each) => [each])));
}

interface ProblemListProps extends Pick<RowProps, 'onLeave'> {
  readonly label: string;
  readonly diagnostics: readonly Diagnostic[];
}

export function ProblemList({ label, diagnostics, onLeave }: ProblemListProps): ReactElement {
  const [shown, setShown] = useState(PAGE_SIZE);
  const rows = rowsOf(diagnostics);
  return (
    <ul className="problems" aria-label={label} onKeyDown={moveAmongRows}>
      {rows.slice(0, shown).map((members) => {
        const [first] = members;
        if (!first) return null;
        if (members.length === 1) return <ProblemRow key={keyOf(first)} diagnostic={first} onLeave={onLeave} />;
        return (
          <ProblemGroup key={first.severity + first.message} diagnostic={first} members={members} onLeave={onLeave} />
        );
      })}
      {rows.length === 0 && <li className="list-note">No problem matches.</li>}
      {rows.length > shown && (
        <li>
          <Button variant="ghost" onClick={() => setShown(shown + PAGE_SIZE)}>
            Show more ({rows.length - shown} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
