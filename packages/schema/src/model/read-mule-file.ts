import { CORE_NAMESPACE, catalog, DOC_NAMESPACE } from '../catalog/catalog.ts';
import type { ElementDefinition } from '../catalog/definition.ts';
import { type ChildRule, type Structure, structureOf } from '../catalog/structure.ts';
import type { XmlElement } from '../xml/nodes.ts';
import { parseXml } from '../xml/parse.ts';
import { attributeOf, childElements, contentOf, prefixOf } from '../xml/tree.ts';
import type { Component, FieldValue, MuleFile } from './component.ts';
import { catalogNameOf, displayNameOf, isAnnotation, isNamedLikeSource } from './names.ts';

interface OpenComponent extends Component {
  readonly values: Map<string, FieldValue>;
  readonly children: Map<string, Component[]>;
  readonly strays: Component[];
}

/** Throws `XmlSyntaxError`. Anything that is well-formed is read; validation says what is wrong with it. */
export function readMuleFile(path: string, text: string): MuleFile {
  const components: Component[] = [];
  const byLocation = new Map<string, Component>();
  const file: MuleFile = {
    path,
    document: parseXml(text),
    components,
    componentAt: (location) => byLocation.get(location),
  };
  const binder = new Binder(file, byLocation);
  for (const element of childElements(file.document.root)) {
    if (isAnnotation(element)) continue;
    const location = attributeOf(element, 'name') || `#${displayNameOf(element)}`;
    components.push(binder.bind(element, definitionOf(element), location, undefined));
  }
  return file;
}

/** Whether the root element is Mule's. It looks no further, so a broken Mule file is still one. */
export function isMuleXml(text: string): boolean {
  for (const match of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<([A-Za-z_][\w.:-]*)([^<>]*)/g)) {
    const [, name, attributes = ''] = match;
    if (name === undefined) continue;
    if (!/^(.+:)?mule$/.test(name)) return false;
    const declaration = prefixOf(name) ? `xmlns:${prefixOf(name)}` : 'xmlns';
    const declared = [...attributes.matchAll(/\s(xmlns[\w.:-]*)\s*=\s*["']([^"']*)["']/g)];
    const namespace = declared.find(([, attribute]) => attribute === declaration)?.[2];
    return namespace === undefined ? name === 'mule' : namespace === CORE_NAMESPACE;
  }
  return false;
}

function definitionOf(element: XmlElement): ElementDefinition | undefined {
  return catalog.element(catalogNameOf(element) ?? '');
}

class Binder {
  private readonly file: MuleFile;
  private readonly byLocation: Map<string, Component>;
  private readonly repeats = new Map<string, number>();

  constructor(file: MuleFile, byLocation: Map<string, Component>) {
    this.file = file;
    this.byLocation = byLocation;
  }

  bind(
    element: XmlElement,
    definition: ElementDefinition | undefined,
    location: string,
    parent: Component | undefined,
  ): Component {
    const component: OpenComponent = {
      name: definition?.name ?? displayNameOf(element),
      definition,
      location: this.unique(location),
      label: attributeOf(element, 'name', DOC_NAMESPACE),
      values: new Map(),
      children: new Map(),
      strays: [],
      parent,
      element,
      file: this.file,
    };
    this.byLocation.set(component.location, component);
    if (!definition) return component;

    const structure = structureOf(definition);
    for (const { name, value, valueSpan } of element.attributes) {
      const rule = structure.attributes.get(name);
      if (rule && (name === rule.attribute || !component.values.has(rule.field))) {
        component.values.set(rule.field, { text: value, span: valueSpan });
      }
    }
    if (structure.text) this.bindText(component, structure.text, element);
    for (const child of childElements(element)) {
      if (this.bindByRule(component, structure.children, child) || isAnnotation(child)) continue;
      if (!this.bindStep(component, structure, child)) this.bindStray(component, child);
    }
    return component;
  }

  /** Files can repeat a name, and some top-level elements have none. */
  private unique(location: string): string {
    if (!this.byLocation.has(location)) return location;
    const count = (this.repeats.get(location) ?? 1) + 1;
    this.repeats.set(location, count);
    return this.unique(`${location}#${count}`);
  }

  private bindText(component: OpenComponent, field: string, element: XmlElement): void {
    const content = contentOf(element, this.file.document.text);
    if (content) component.values.set(field, content);
  }

  private bindByRule(parent: OpenComponent, rules: ReadonlyMap<string, ChildRule>, element: XmlElement): boolean {
    const rule = rules.get(catalogNameOf(element) ?? '');
    if (!rule) return false;
    if (rule.kind === 'part') {
      if (!rule.many && parent.children.has(rule.field)) return false;
      this.bindChild(parent, rule.field, element, rule.definition, partSegment(parent, rule));
      return true;
    }
    if (rule.kind === 'text') {
      if (parent.values.has(rule.field)) return false;
      this.bindText(parent, rule.field, element);
    }
    for (const child of childElements(element)) {
      const isBound = rule.kind === 'wrapper' && this.bindByRule(parent, rule.children, child);
      if (!isBound && !isAnnotation(child)) this.bindStray(parent, child);
    }
    return true;
  }

  private bindStep(parent: OpenComponent, { source, processors }: Structure, element: XmlElement): boolean {
    const definition = definitionOf(element);
    const isSource = definition
      ? definition.role === 'source'
      : parent.children.size === 0 && isNamedLikeSource(element.localName);
    if (source && isSource && !parent.children.has(source)) {
      this.bindChild(parent, source, element, definition, 'source');
      return true;
    }
    if (!processors || (definition && definition.role !== 'operation' && definition.role !== 'scope')) return false;
    const index = parent.children.get(processors)?.length ?? 0;
    this.bindChild(parent, processors, element, definition, `processors/${index}`);
    return true;
  }

  private bindChild(
    parent: OpenComponent,
    field: string,
    element: XmlElement,
    definition: ElementDefinition | undefined,
    segment: string,
  ): void {
    const siblings = parent.children.get(field) ?? [];
    siblings.push(this.bind(element, definition, `${parent.location}/${segment}`, parent));
    parent.children.set(field, siblings);
  }

  private bindStray(parent: OpenComponent, element: XmlElement): void {
    const location = `${parent.location}/stray/${parent.strays.length}`;
    parent.strays.push(this.bind(element, definitionOf(element), location, parent));
  }
}

/** Mule numbers a scope's routes through all its fields, so `otherwise` follows the last `when`. */
function partSegment(parent: Component, { field, many, definition }: ChildRule & { kind: 'part' }): string {
  const index = parent.children.get(field)?.length ?? 0;
  if (parent.name === 'error-handler') return String(index);
  if (definition.role !== 'route') return many ? `${field}/${index}` : field;
  let routes = 0;
  for (const siblings of parent.children.values()) {
    if (siblings[0]?.definition?.role === 'route') routes += siblings.length;
  }
  return `route/${routes}`;
}
