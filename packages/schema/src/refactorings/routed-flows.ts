import type { ElementDefinition } from '../catalog/definition.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { globalNameOf } from '../model/navigation.ts';

/** The config that ends a flow's name, where the name follows the convention of that kind of config. */
export function configNamedBy(flow: Component, kind: ElementDefinition | undefined): string | undefined {
  return flow.name === 'flow' ? kind?.routesByName?.pattern.exec(globalNameOf(flow) ?? '')?.[1] : undefined;
}

export function isRoutedBy(flow: Component, config: Component): boolean {
  const name = configNamedBy(flow, config.definition);
  return name !== undefined && name === globalNameOf(config);
}

/** The flows that a router finds because their names end with its config's. */
export function routedFlows(files: readonly MuleFile[], config: Component): Component[] {
  return files.flatMap(({ components }) => components.filter((flow) => isRoutedBy(flow, config)));
}

/** A routed flow's name, with another config at its end. */
export function rerouted(flow: Component, from: string, to: string): string {
  return (globalNameOf(flow) ?? '').slice(0, -from.length) + to;
}
