import type { Component } from '../../../model/component.ts';
import { childrenOf, isLiteral, textOf } from '../../../model/navigation.ts';
import type { MavenArtifact } from '../../definition.ts';
import { DEFAULT_BROKER_URL } from './connections.ts';

export type JmsClientName = 'activemq' | 'artemis' | 'qpid';

export const ARTEMIS_FACTORY = 'org.apache.activemq.artemis.jndi.ActiveMQInitialContextFactory';
/** As the early documentation spells it. There is no such class. */
export const EARLY_ARTEMIS_FACTORY = 'org.apache.activemq.artemis.ActiveMQInitialContextFactory';

/** The JNDI context factories that Hinny stands in for, and the Java client that each belongs to. */
export const contextFactories: ReadonlyMap<string, JmsClientName> = new Map([
  ['org.apache.activemq.jndi.ActiveMQInitialContextFactory', 'activemq'],
  ['org.apache.activemq.jndi.ActiveMQSslInitialContextFactory', 'activemq'],
  [ARTEMIS_FACTORY, 'artemis'],
  [EARLY_ARTEMIS_FACTORY, 'artemis'],
  ['org.apache.qpid.jms.jndi.JmsInitialContextFactory', 'qpid'],
]);

function library(groupId: string, artifactId: string, version: string): MavenArtifact {
  return { groupId, artifactId, version, shared: true };
}

// Each is from a line that still implements javax.jms, which the connector is built on, and runs on Java 8.
const activeMq = (artifactId: string): MavenArtifact => ({
  ...library('org.apache.activemq', artifactId, '5.16.7'),
  equivalents: ['activemq-all'],
});
const ARTEMIS = library('org.apache.activemq', 'artemis-jms-client', '2.19.1');
const QPID = library('org.apache.qpid', 'qpid-jms-client', '0.61.0');

function activeMqLibraries(url: string): MavenArtifact[] {
  const client = activeMq('activemq-client');
  const embedded = ['activemq-broker', 'activemq-kahadb-store'].map(activeMq);
  if (/(^|[(,:])\s*vm:/.test(url)) return [client, ...embedded.slice(0, url.includes('persistent=false') ? 1 : 2)];
  const hasKnownScheme = isLiteral(url) || /^\s*[a-z+]+:/.test(url);
  return [client, ...(hasKnownScheme ? [] : embedded.map((artifact) => ({ ...artifact, isPrecaution: true })))];
}

/** Mule gives a step with no `config-ref` a config of its own, with the first connection that needs no settings: ActiveMQ's. */
export function usesImplicitConfig(component: Component): boolean {
  return /^jms:(publish|consume|publish-consume|listener)$/.test(component.name) && !textOf(component, 'config-ref');
}

/** The jars that Mule needs for a connection, as the connector brings no client. */
export function clientLibraries(component: Component): readonly MavenArtifact[] {
  if (component.name.startsWith('jms:active-mq-') || usesImplicitConfig(component)) {
    const [factory] = childrenOf(component, 'factory');
    return activeMqLibraries((factory && textOf(factory, 'brokerUrl')) ?? DEFAULT_BROKER_URL);
  }
  if (component.name !== 'jms:name-resolver-builder') return [];
  const client = contextFactories.get(textOf(component, 'jndiInitialContextFactory')?.trim() ?? '');
  if (client === 'activemq') return activeMqLibraries(textOf(component, 'jndiProviderUrl') ?? '');
  if (client === 'artemis') return [ARTEMIS];
  return client === 'qpid' ? [QPID] : [];
}
