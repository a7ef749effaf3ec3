import type { Component } from '../../../model/component.ts';
import { textOf } from '../../../model/navigation.ts';
import type { MavenArtifact } from '../../definition.ts';

function library(groupId: string, artifactId: string, version: string, ...equivalents: string[]): MavenArtifact {
  return { groupId, artifactId, version, shared: true, equivalents };
}

// By the word after `jdbc:`, which is also in the name of the driver's class. Each runs on Java 8.
const DRIVERS: ReadonlyMap<string, MavenArtifact> = new Map([
  ['postgresql', library('org.postgresql', 'postgresql', '42.7.4')],
  ['mysql', library('com.mysql', 'mysql-connector-j', '8.4.0', 'mysql-connector-java')],
  ['mariadb', library('org.mariadb.jdbc', 'mariadb-java-client', '3.4.1')],
  ['sqlserver', library('com.microsoft.sqlserver', 'mssql-jdbc', '12.8.1.jre8', 'sqljdbc4', 'sqljdbc41', 'sqljdbc42')],
  [
    'oracle',
    library(
      'com.oracle.database.jdbc',
      'ojdbc8',
      '19.24.0.0',
      ...[5, 6, 7, 10, 11, 14, 17].map((java) => `ojdbc${java}`),
    ),
  ],
  ['derby', library('org.apache.derby', 'derby', '10.14.2.0', 'derbyclient')],
  ['h2', library('com.h2database', 'h2', '2.2.224')],
]);

const VENDOR_OF_CONNECTION: ReadonlyMap<string, string> = new Map([
  ['db:my-sql-connection', 'mysql'],
  ['db:mssql-connection', 'sqlserver'],
  ['db:oracle-connection', 'oracle'],
  ['db:derby-connection', 'derby'],
]);

export const SUPPORTED_VENDORS: readonly string[] = ['postgresql', 'mysql', 'mariadb'];

/** Whose database a connection is for, as far as that shows without the values of properties. */
export function vendorOf(connection: Component): string | undefined {
  if (connection.name !== 'db:generic-connection') return VENDOR_OF_CONNECTION.get(connection.name);
  const inUrl = /^\s*jdbc:(\w+):/i.exec(textOf(connection, 'url') ?? '')?.[1]?.toLowerCase();
  const packages = textOf(connection, 'driverClassName')?.split('.') ?? [];
  return inUrl ?? packages.find((name) => DRIVERS.has(name));
}

/** The jar that Mule needs for a connection, as the connector brings no driver. */
export function driverLibraries(component: Component): readonly MavenArtifact[] {
  const driver = DRIVERS.get(vendorOf(component) ?? '');
  // A driver is published under several names, and a project may have any of them.
  return driver ? [{ ...driver, isPrecaution: true }] : [];
}
