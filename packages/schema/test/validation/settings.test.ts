import { catalog, validateProject } from '@hinny/schema';
import { expect, test } from 'vitest';
import { flow, HEAD, PATH } from '../mule-xml.ts';

const used = ['file', 'sftp', 'http', 'tls'].map((prefix) => catalog.moduleOf(`${prefix}:`));
const head = HEAD.replace(
  ' xsi:schemaLocation="',
  `${used.map(({ prefix, namespace }) => ` xmlns:${prefix}="${namespace}"`).join('')}$&${used.map(({ namespace }) => `${namespace} any.xsd `).join('')}`,
);
const check = (body, ...others) =>
  validateProject({ files: [{ path: PATH, text: `${head}${body}</mule>` }, ...others] }).diagnostics;
const brief = (body, ...others) =>
  check(body, ...others).map(
    ({ severity, isLikelyRefused, code, field }) => `${isLikelyRefused ? 'refused' : severity} ${field ?? code}`,
  );

test.each([
  ['filenamePattern="regex:[a"', 'a character class is not closed'],
  ['pathPattern="glob:*.{csv"', 'a { has no }'],
  ['filenamePattern="[z-a]"', 'a range runs backwards'],
  ['minSize="10" maxSize="5"', 'No file can match'],
  ['maxSize="0"', 'maxSize must be greater than zero'],
  ['minSize="-1"', 'minSize must be greater than zero'],
])('a matcher with %s gets a warning', (settings, message) => {
  expect(check(`<sftp:matcher name="m" ${settings}/>`)).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringContaining(message),
    },
  ]);
});

test.each([
  'filenamePattern="regex:(?i)\\p{Alpha}++\\.csv" pathPattern="**/in/*.{csv,txt}"',
  `filenamePattern="regex:[\${rest}" minSize="\${least}" maxSize="5"`,
  'minSize="5" maxSize="5"',
])('a matcher with %s passes', (settings) => {
  expect(check(`<file:matcher name="m" ${settings}/>`)).toEqual([]);
});

test('a bad matcher probably stops a deployment when a listener uses it', () => {
  const schedule = '<scheduling-strategy><fixed-frequency/></scheduling-strategy>';
  const listener = flow(`<file:listener directory="in" matcher="m">${schedule}</file:listener><logger/>`);
  expect(brief('<file:matcher name="m" filenamePattern="["/>')).toEqual(['warning filenamePattern']);
  expect(brief(`<file:matcher name="m" filenamePattern="["/>${listener}`)).toEqual(['refused filenamePattern']);
});

const context = (store) => `<tls:context name="t"><tls:key-store ${store}/></tls:context>`;
const server = (settings) =>
  `<http:listener-config name="c"><http:listener-connection host="h" port="1" ${settings}/></http:listener-config>`;
const WHOLE = context('path="k.jks" password="a" keyPassword="b"');

test.each([
  [context('password="a"'), ['warning path']],
  [context('path="k.jks" password="a"'), ['refused keyPassword']],
  [context('') + server('protocol="HTTPS" tlsContext="t"'), ['warning path', 'error protocol']],
  [server('protocol="HTTPS"'), ['error protocol']],
  [WHOLE + server('tlsContext="t"'), ['error protocol']],
  [WHOLE + server('protocol="HTTPS" tlsContext="t"'), []],
  [server(`protocol="\${protocol}"`), []],
  [server(`protocol="HTTPS" tlsContext="\${context}"`), []],
])('%s has %j', (body, found) => {
  expect(brief(body)).toEqual(found);
});

test('nothing that a malformed import may hold is missing, but a malformed test hides nothing', () => {
  const steps = flow(`<flow-ref name="g"/><logger message="#[lookup('h', 1)]"/><file:read config-ref="c" path="a"/>`);
  const broken = (path) => ({ path, text: `${head}<<</mule>` });
  expect(brief(`<import file="shared.xml"/>${steps}`, broken('src/main/resources/shared.xml'))).toEqual([
    'warning malformed-xml',
  ]);
  expect(brief(steps, broken('src/test/munit/suite.xml'))).toEqual([
    'error name',
    'warning message',
    'error config-ref',
    'warning malformed-xml',
  ]);
});
