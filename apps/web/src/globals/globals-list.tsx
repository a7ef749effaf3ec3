import { type Component, globalNameOf, summaryOf, titleOf } from '@hinny/schema';
import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { fullTitleOf, isTestFile } from '../catalog/offers.ts';
import { stepMenuEntries } from '../commands/registry.ts';
import { removeComponents } from '../editing/arrange.ts';
import { goTo } from '../editing/references.ts';
import { nameOf } from '../files/file-kinds.ts';
import { ProblemMark } from '../problems/problem-mark.tsx';
import { placeOf } from '../project/addresses.ts';
import { identityOf } from '../project/identity.ts';
import { useProject } from '../project/project-store.ts';
import { select, useIsSelected, useView } from '../project/view-store.ts';
import { IconButton } from '../ui/button.tsx';
import { SearchInput } from '../ui/inputs.tsx';
import { openContextMenu } from '../ui/menu.tsx';
import { moveAmongRows } from '../ui/roving-focus.ts';
import { searchRank } from '../ui/search-rank.ts';
import { chooseGlobalToCreate, globalsIn } from './create-global.tsx';
import './globals.css';

const FILTER_FROM = 8;

export function NewGlobalButton(): ReactElement {
  return <IconButton icon={Plus} label="New global element" onClick={chooseGlobalToCreate} />;
}

function captionOf(global: Component): { kind: string; title: string } {
  return {
    kind: global.definition ? fullTitleOf(global.definition) : global.name,
    title: globalNameOf(global) ?? (summaryOf(global) || titleOf(global)),
  };
}

function GlobalRow({ global, isFirst }: { readonly global: Component; readonly isFirst: boolean }): ReactElement {
  const isSelected = useIsSelected(placeOf(global));
  const { kind, title } = captionOf(global);
  return (
    <li>
      <button
        type="button"
        className="list-row global-row"
        aria-current={isSelected}
        tabIndex={isFirst ? 0 : -1}
        data-row
        onClick={() => goTo(global, false)}
        onKeyDown={(event) => event.key === 'Delete' && removeComponents([global])}
        onContextMenu={(event) => {
          select(global);
          openContextMenu(event, `Actions for ${title}`, stepMenuEntries());
        }}
      >
        <ElementIcon name={global.name} size="small" />
        <span className="card-text">
          <span className="truncate">{title}</span>{' '}
          {kind !== title && <span className="card-detail truncate">{kind}</span>}
        </span>
        <ProblemMark component={global} />
      </button>
    </li>
  );
}

export function GlobalsList(): ReactElement {
  const activePath = useView((view) => view.activePath);
  const [query, setQuery] = useState('');
  const files = useProject((project) => project.models).filter(
    (file) => globalsIn(file).length > 0 && (!isTestFile(file.path) || file.path === activePath),
  );
  if (files.length === 0) {
    return (
      <p className="list-note sidebar-list">
        Connections, property files and other settings that steps share.{' '}
        <button type="button" className="link-button" onClick={chooseGlobalToCreate}>
          Create one
        </button>
      </p>
    );
  }
  function isWanted(global: Component): boolean {
    const { title, kind } = captionOf(global);
    return searchRank(query, title, kind) > 0;
  }
  const groups = files
    .map((file) => ({ file, globals: globalsIn(file).filter(isWanted) }))
    .filter(({ globals }) => globals.length > 0);
  return (
    <>
      {(query !== '' || files.flatMap(globalsIn).length >= FILTER_FROM) && (
        <div className="globals-filter">
          <SearchInput
            label="Filter global elements"
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
        </div>
      )}
      <ul className="sidebar-list" aria-label="Global elements" onKeyDown={moveAmongRows}>
        {groups.length === 0 && <li className="list-note">No global element matches.</li>}
        {groups.map(({ file, globals }, fileIndex) => (
          <li key={file.path}>
            {files.length > 1 && <div className="globals-file truncate">{nameOf(file.path)}</div>}
            <ul>
              {globals.map((global, index) => (
                <GlobalRow key={identityOf(global)} global={global} isFirst={fileIndex + index === 0} />
              ))}
            </ul>
          </li>
        ))}
      </ul>
    </>
  );
}
