import { ChevronDown, ChevronRight, Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { actionOf } from '../commands/registry.ts';
import { useDiagnostics } from '../problems/diagnostics.ts';
import { useProject } from '../project/project-store.ts';
import { openFile, useView } from '../project/view-store.ts';
import { IconButton } from '../ui/button.tsx';
import { Menu, openContextMenu } from '../ui/menu.tsx';
import { moveAmongRows } from '../ui/roving-focus.ts';
import { ToneIcon } from '../ui/status.tsx';
import { askToDelete, askToRename, entryMenu } from './file-actions.ts';
import { fileCommands } from './file-commands.tsx';
import { folderOf, iconOf } from './file-kinds.ts';
import { isOpenAtFirst, type TreeRow, treeRows } from './tree-rows.ts';
import './files.css';

const useOpenFolders = create<{ chosen: ReadonlyMap<string, boolean> }>(() => ({ chosen: new Map() }));

function setOpen(folder: string, isOpen: boolean): void {
  useOpenFolders.setState(({ chosen }) => ({ chosen: new Map(chosen).set(folder, isOpen) }));
}

function unfoldTo(path: string): void {
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) setOpen(folder, true);
}

function scrollIntoView(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}

export function NewFileMenu(): ReactElement {
  const { newFlowFile, newResource, upload } = fileCommands;
  return (
    <Menu entries={[newFlowFile, newResource, upload].map(actionOf)}>
      <IconButton icon={Plus} label="New file" />
    </Menu>
  );
}

function Row({ row, isTabStop }: { readonly row: TreeRow; readonly isTabStop: boolean }): ReactElement {
  const { path, kind, title, depth, isOpen } = row;
  const isActive = useView((view) => view.activePath === path);
  // The worst comes first. What Hinny merely cannot run would mark most files of many projects.
  const worst = useDiagnostics(
    ({ diagnostics }) =>
      diagnostics.find(({ file, code }) => file === path && !code.startsWith('unsupported-'))?.severity,
  );
  const isFolder = kind === 'folder';
  const Icon = isFolder ? (isOpen ? ChevronDown : ChevronRight) : iconOf(path);
  const activate = (): void => (isFolder ? setOpen(path, !isOpen) : openFile(path));
  function handleKey(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      Enter: activate,
      ' ': activate,
      ArrowRight: () => setOpen(path, true),
      ArrowLeft: () => setOpen(path, false),
      F2: () => askToRename(path),
      Delete: () => askToDelete(path),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }
  return (
    <div
      ref={isActive ? scrollIntoView : undefined}
      className="list-row tree-row"
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={isActive}
      aria-expanded={isFolder ? isOpen : undefined}
      tabIndex={isTabStop ? 0 : -1}
      title={path}
      style={{ paddingLeft: 6 + depth * 14 }}
      data-row
      onClick={activate}
      onKeyDown={handleKey}
      onContextMenu={(event) => openContextMenu(event, `Actions for ${title}`, entryMenu(row))}
    >
      <Icon size={14} />
      <span className="truncate spacer">{title}</span>
      {worst && worst !== 'info' && <ToneIcon tone={worst} size={12} />}
    </div>
  );
}

export function FileTree(): ReactElement {
  const tree = useProject((project) => project.tree);
  const chosen = useOpenFolders((folders) => folders.chosen);
  const activePath = useView((view) => view.activePath);
  useEffect(() => unfoldTo(activePath ?? ''), [activePath]);
  const rows = useMemo(() => treeRows(tree, (folder) => chosen.get(folder) ?? isOpenAtFirst(folder)), [tree, chosen]);
  return (
    <div className="sidebar-list" role="tree" aria-label="Project files" onKeyDown={moveAmongRows}>
      {rows.map((row, index) => (
        <Row key={row.path} row={row} isTabStop={index === 0} />
      ))}
    </div>
  );
}
