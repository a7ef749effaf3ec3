import { catalog, type ElementDefinition, type ModuleDefinition } from '@hinny/schema';
import { partField } from './anatomy.ts';

/** An element as lists offer it. */
export interface Offer {
  readonly name: string;
  /** Stands on its own: "File Write". */
  readonly title: string;
  readonly group: string;
  readonly help: string;
  readonly keywords: string;
  /** Among equals, the highest comes first. */
  readonly weight: number;
}

const WEIGHTS = { common: 1, usual: 0, rare: -1 } as const;

const CORE_GROUPS: Readonly<Partial<Record<ElementDefinition['role'], string>>> = {
  scope: 'Scopes and routers',
  flow: 'Flows and error handling',
  route: 'Flows and error handling',
};

/** Modules that need no dependency are part of Mule itself, and their names need no prefix. */
function isBuiltIn(module: ModuleDefinition | undefined): boolean {
  return !module || module.prefix === '' || module.namespace.endsWith('/core');
}

export function fullTitleOf({ name, title }: ElementDefinition): string {
  const module = catalog.moduleOf(name);
  if (!module || isBuiltIn(module)) return title;
  const stem = module.title.replace(/s?( .*)?$/, '').toLowerCase();
  if (module.title.endsWith(` ${title}`)) return `${module.title}: ${title}`;
  return title.toLowerCase().includes(stem) ? title : `${module.title} ${title}`;
}

function offerOf(definition: ElementDefinition): Offer {
  const { name, role, help, prominence } = definition;
  const module = catalog.moduleOf(name);
  const home = module && !isBuiltIn(module) ? module.title : (CORE_GROUPS[role] ?? 'Core');
  // Every flow starts with one, so sources of all modules come together, at the top.
  const group = role === 'source' ? 'Sources' : home;
  return {
    name,
    title: fullTitleOf(definition),
    group,
    help,
    keywords: `${name} ${home} ${role === 'source' ? 'trigger source' : ''}`,
    weight: WEIGHTS[prominence ?? 'usual'],
  };
}

function offersWithRole(roles: readonly ElementDefinition['role'][]): Offer[] {
  const modules = catalog.modules.toSorted(
    (a, b) => Number(isBuiltIn(b)) - Number(isBuiltIn(a)) || (a.title.toLowerCase() < b.title.toLowerCase() ? -1 : 1),
  );
  const definitions = modules
    .flatMap(({ elements }) => elements)
    .filter(({ role, unsupported }) => roles.includes(role) && !unsupported);
  const offers = definitions.map(offerOf);
  const groups = [...new Set(['Sources', 'Core', ...Object.values(CORE_GROUPS), ...offers.map(({ group }) => group)])];
  return offers.sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group) || b.weight - a.weight);
}

const STEPS = offersWithRole(['source', 'operation', 'scope', 'route', 'flow']);
const GLOBALS = offersWithRole(['global']);

export function isTestFile(path: string | undefined): boolean {
  return path?.startsWith('src/test/') ?? false;
}

function suiting(offers: readonly Offer[], isForTests: boolean): readonly Offer[] {
  return isForTests ? offers : offers.filter(({ name }) => !catalog.moduleOf(name)?.isForTests);
}

/** What the canvas can take. Modules for tests are offered only in a test's file. */
export function paletteOffers(isForTests: boolean): readonly Offer[] {
  return suiting(STEPS, isForTests);
}

export function globalOffers(isForTests: boolean): readonly Offer[] {
  return suiting(GLOBALS, isForTests);
}

/** What one part field takes. */
export function offersFor(owner: ElementDefinition | undefined, field: string): Offer[] {
  return partField(owner, field)?.options.map(offerOf) ?? [];
}
