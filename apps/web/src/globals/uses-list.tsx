import {
  type Component,
  catalog,
  definitionsIn,
  findTextUses,
  isPropertyProvider,
  isRoutedBy,
  keysOfProvider,
  placeholderUses,
  positionsIn,
  referenceTargets,
  titleOf,
} from '@hinny/schema';
import { FileCode } from 'lucide-react';
import { type ReactElement, useCallback } from 'react';
import { drawnAncestorOf, topLevelOf } from '../catalog/anatomy.ts';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { goTo, goToText, usersOf } from '../editing/references.ts';
import { nameOf } from '../files/file-kinds.ts';
import { identityOf } from '../project/identity.ts';
import { useProject } from '../project/project-store.ts';
import { useRequest } from '../server/use-request.ts';
import { Badge } from '../ui/status.tsx';

function canBeReferredTo({ name }: Component): boolean {
  const fields = [...definitionsIn(catalog.modules)].flatMap((definition) => Object.values(definition.fields));
  return name === 'global-property' || fields.some((field) => referenceTargets(field)?.includes(name));
}

/** Why an element matters though nothing names it. Undefined for one that is then unused. */
function purposeOf(global: Component): string | undefined {
  if (!global.definition) return 'Hinny sees no reference to it. It may apply to the whole app without one.';
  if (global.children.get('source')?.length) return 'Its source starts it. Nothing else refers to it.';
  if (isPropertyProvider(global)) return 'It supplies properties to the whole app, and needs no reference.';
  if (global.name.startsWith('munit:')) return 'It belongs to its test suite, and needs no reference.';
  return canBeReferredTo(global) ? undefined : 'It applies to the whole app, and needs no reference.';
}

/** Whatever has a placeholder for one of a provider's keys. */
async function readersOf(global: Component, project: ReturnType<typeof useProject.getState>): Promise<Component[]> {
  const paths = project.tree.map(({ path }) => path);
  const keys = new Set(await keysOfProvider(global, [...project.files.values()], paths));
  const uses = project.models.flatMap(placeholderUses).filter(({ name }) => keys.has(name));
  return [...new Set(uses.map(({ component }) => drawnAncestorOf(component)))];
}

function Uses({ global, users }: { readonly global: Component; readonly users: readonly Component[] }): ReactElement {
  const inTexts = findTextUses(useProject((project) => project.files).values(), global);
  const count = users.length + inTexts.length;
  const purpose = count === 0 ? purposeOf(global) : undefined;
  return (
    <section className="uses" aria-label="Used by">
      <h3>Used by {!purpose && <Badge>{count}</Badge>}</h3>
      {count === 0 && <p className="field-note">{purpose ?? 'Nothing refers to it.'}</p>}
      <ul>
        {users.map((user) => (
          <li key={identityOf(user)}>
            <button type="button" className="list-row" onClick={() => goTo(user)}>
              <ElementIcon name={user.name} size="small" />
              <span className="truncate">{titleOf(user)}</span>{' '}
              <span className="row-detail">{user.parent ? titleOf(topLevelOf(user)) : nameOf(user.file.path)}</span>
            </button>
          </li>
        ))}
        {inTexts.map(({ path, text, span }) => (
          <li key={`${path}:${span.start}`}>
            <button type="button" className="list-row" title={path} onClick={() => goToText(path, span)}>
              <FileCode size={22} viewBox="-4 -4 32 32" className="muted" />
              <span className="truncate">{nameOf(path)}</span>{' '}
              <span className="row-detail">line {positionsIn(text)(span.start).line}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function ProviderUses({ global }: { readonly global: Component }): ReactElement {
  const project = useProject();
  const { value: readers = [] } = useRequest(useCallback(() => readersOf(global, project), [global, project]));
  return <Uses global={global} users={readers} />;
}

export function UsesList({ global }: { readonly global: Component }): ReactElement {
  const models = useProject((project) => project.models);
  if (isPropertyProvider(global)) return <ProviderUses global={global} />;
  const routers = models.flatMap(({ components }) => components.filter((config) => isRoutedBy(global, config)));
  return <Uses global={global} users={[...new Set([...routers, ...usersOf(global, models)])]} />;
}
