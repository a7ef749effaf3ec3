import { type Component, globalNameOf, titleOf } from '@hinny/schema';
import { Ellipsis, Layers, MousePointerClick } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactElement } from 'react';
import { focusCanvas } from '../canvas/walk.ts';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { fullTitleOf } from '../catalog/offers.ts';
import { stepMenuEntries } from '../commands/registry.ts';
import { IncomingData } from '../data/mounts.tsx';
import { UsesList } from '../globals/uses-list.tsx';
import { identityOf } from '../project/identity.ts';
import { useFile } from '../project/project-store.ts';
import { useSelectedComponents } from '../project/view-store.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { isEditorWidgetOpen } from '../ui/editor-widgets.ts';
import { openContextMenu } from '../ui/menu.tsx';
import { Shortcut } from '../ui/shortcut.tsx';
import { Banner, EmptyState } from '../ui/status.tsx';
import { ComponentForm } from './component-form.tsx';
import { useIsFormsTurn } from './form-turn.ts';

const HINTS = { '/': 'Add a step', ArrowDown: 'Walk the steps', Enter: 'Edit a step', 'Mod+K': 'All commands' };

function openActions(event: MouseEvent): void {
  const { left, bottom } = event.currentTarget.getBoundingClientRect();
  openContextMenu(
    { clientX: left, clientY: bottom, preventDefault: () => event.preventDefault() },
    'Actions',
    stepMenuEntries(),
  );
}

function returnOnEscape(event: KeyboardEvent): void {
  // React also brings keys here from popovers and menus, which have their own use for Escape.
  if (event.key === 'Escape' && !event.defaultPrevented && event.currentTarget.contains(event.target as Node))
    focusCanvas();
}

/** Monaco keeps Escape to itself, even with nothing to close. */
function returnFromCodeOnEscape(event: KeyboardEvent): void {
  if ((event.target as Element).closest('.monaco-editor') && !isEditorWidgetOpen()) returnOnEscape(event);
}

function Body({ component }: { readonly component: Component }): ReactElement {
  const { definition, file } = component;
  const isStale = useFile(file.path)?.syntaxError !== undefined;
  return (
    <div className="inspector-body">
      {isStale ? (
        <Banner tone="neutral">This form opens again once the XML is fixed.</Banner>
      ) : (
        definition && <p className="field-note">{definition.help}</p>
      )}
      {!isStale && <ComponentForm component={component} />}
      {!isStale && <IncomingData step={component} />}
      {globalNameOf(component) !== undefined && <UsesList global={component} />}
    </div>
  );
}

function Selected({ component }: { readonly component: Component }): ReactElement {
  const { definition } = component;
  const isFormsTurn = useIsFormsTurn();
  const kind = definition && fullTitleOf(definition);
  return (
    <>
      <div className="inspector-head">
        <ElementIcon name={component.name} />
        <div className="card-text">
          <h2 className="truncate">{titleOf(component)}</h2>
          <span className="card-detail truncate">{kind && kind !== titleOf(component) ? kind : component.name}</span>
        </div>
        <IconButton icon={Ellipsis} label="More actions" aria-haspopup="menu" onClick={openActions} />
      </div>
      {isFormsTurn && <Body component={component} />}
    </>
  );
}

function NothingSelected(): ReactElement {
  return (
    <div className="inspector-idle">
      <EmptyState icon={MousePointerClick} title="Nothing selected">
        Select a step or a global element to edit it here.
      </EmptyState>
      <ul className="key-hints">
        {Object.entries(HINTS).map(([keys, hint]) => (
          <li key={keys}>
            {hint} <Shortcut keys={keys} />
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Inspector(): ReactElement {
  const selected = useSelectedComponents();
  const [only] = selected.length === 1 ? selected : [];
  return (
    <aside
      className="region inspector"
      aria-label="Properties"
      tabIndex={-1}
      data-region
      onKeyDown={returnOnEscape}
      onKeyDownCapture={returnFromCodeOnEscape}
    >
      {only && (
        <Boundary key={identityOf(only)}>
          <Selected component={only} />
        </Boundary>
      )}
      {selected.length === 0 && <NothingSelected />}
      {selected.length > 1 && (
        <EmptyState
          icon={Layers}
          title={`${selected.length} steps selected`}
          actions={
            <Button aria-haspopup="menu" onClick={openActions}>
              Actions
            </Button>
          }
        >
          Move, copy, wrap or extract them together.
        </EmptyState>
      )}
    </aside>
  );
}
