import { applyChanges, checkPlaceholders, validateProject } from '@hinny/schema';
import { describe, expect, test } from 'vitest';
import { bodyOf, flow, mule, PATH } from '../mule-xml.ts';

const BASE = 'http://www.mulesoft.org/schema/mule';
const file = (body) => ({ path: PATH, text: mule(body) });
const diagnose = (...files) => validateProject({ files, resourceExists: () => false }).diagnostics;
const declaring = (prefix, path, body) => ({
  path: PATH,
  text: mule(body)
    .replace('<mule ', `<mule xmlns:${prefix}="${BASE}/${path}" `)
    .replace('ee.xsd', `$& ${BASE}/${path} x.xsd`),
});

test.each([
  [(name) => flow('<logger/>', 'orders') + flow(`<flow-ref name="${name}"/>`), 'ordres', 'orders'],
  [(name) => flow('<logger/>', 'orders') + flow(`<logger message="#[lookup('${name}', 1)]"/>`), 'ordres', 'orders'],
  [(name) => flow(`<logger ${name}="a"/>`), 'mesage', 'message'],
  [(name) => flow(`<${name} message="a"></${name} >`), 'loger', 'logger'],
  [(name) => flow(`<logger level="${name}"/>`), 'warn', 'WARN'],
  [
    (name) => flow(`<logger/><error-handler><on-error-continue type="ROUTING, ${name}"/></error-handler>`),
    'TIMEOTU',
    'MULE:TIMEOUT',
  ],
])('a misspelling has a fix that leaves no problem (%#)', (body, wrong, right) => {
  const [{ fix, code }] = diagnose(file(body(wrong)));
  expect(code).not.toBe('portability');
  expect(bodyOf(applyChanges(mule(body(wrong)), fix.changes))).toBe(body(right));
  expect(diagnose(file(body(right)))).toEqual([]);
});

test('what is missing can be created, beside a guess', () => {
  const [near, far, included] = diagnose(
    file(flow('<flow-ref name="ordres"/><flow-ref name="x"/><set-payload value="${file::a.txt}"/>', 'orders')),
  );
  expect(near.otherFix.action).toEqual({ kind: 'create-global', elements: ['flow', 'sub-flow'], name: 'ordres' });
  expect([far.fix.action.name, far.otherFix]).toEqual(['x', undefined]);
  expect(included.fix.action).toEqual({ kind: 'create-file', path: 'src/main/resources/a.txt' });
});

test.each([
  [file(flow('<loger/>')), true],
  [file(flow('<echo-component/>')), true],
  [file(flow('<logger colour="a"/>')), true],
  [file('<configuration-properties file="a.yaml"/>'), true],
  [file('<object name="a" class="B"/>'), false],
  [file(flow('<acme:do/>')), false],
  [declaring('email', 'email', '<email:imap-config name="a"/>'), false],
  [{ ...file(flow('<loger/>')), path: 'src/test/munit/a.xml' }, false],
])('a warning says whether Mule would probably refuse (%#)', (source, expected) => {
  expect(diagnose(source).map((each) => [each.severity, each.isLikelyRefused ?? false])).toEqual([
    ['warning', expected],
  ]);
});

test('a lookup in a script file needs a flow, unless the name is computed or the function is another', () => {
  const found = (text) =>
    diagnose(file(`${flow('<logger/>')}<sub-flow name="s"><logger/></sub-flow>`), {
      path: 'src/main/resources/a.dwl',
      text,
    });
  expect(found('[\nlookup("gone", 1), Mule::lookup("s", 1)]')).toMatchObject([
    { severity: 'warning', code: 'unknown-flow', line: 2, column: 9 },
    { message: 's is a sub-flow, and lookup runs only flows.' },
  ]);
  expect(found('[lookup("f", 1), lookup("a" ++ b, 1), lookup("$(a)", 1)] /* lookup("x", 1) */')).toEqual([]);
  expect(found('fun lookup(a) = a --- lookup("x")')).toEqual([]);
  expect(found('import lookup from Tables\n---\nlookup("x")')).toEqual([]);
});

test('a flow that is named after a missing config is reported, unless a mapping routes to it', () => {
  const api = (inside) =>
    declaring(
      'apikit',
      'mule-apikit',
      `<apikit:config name="api">${inside}</apikit:config>${['get:\\a:old', 'get:\\b:api', 'get:\\c', 'put:\\c:text\\csv'].map((name) => flow('<logger/>', name)).join('')}`,
    );
  expect(diagnose(api(''))).toMatchObject([{ code: 'unrouted-flow', fix: { action: { name: 'get:\\a:api' } } }]);
  const mapping = '<apikit:flow-mapping resource="/a" action="get" flow-ref="get:\\a:old"/>';
  expect(diagnose(api(`<apikit:flow-mappings>${mapping}</apikit:flow-mappings>`))).toEqual([]);
});

test('an undeclared prefix is declared as another file has it', () => {
  const broken = file(flow('<crm:query/>'));
  const other = { ...declaring('crm', 'salesforce', ''), path: 'src/main/mule/b.xml' };
  const fixed = applyChanges(broken.text, diagnose(broken, other)[0].fix.changes);
  expect(fixed).toContain(`xmlns:crm="${BASE}/salesforce"`);
  expect(fixed).toContain(`${BASE}/salesforce x.xsd`);
});

describe('placeholders', () => {
  const YAML = { path: 'src/main/resources/dev.yaml', text: 'a:\n  b: "1"\n' };
  const notes = async (body, files = [YAML]) =>
    (await checkPlaceholders({ files: [file(body), ...files] }, [PATH, YAML.path])).map(
      ({ code, fix, field }) => `${code} ${fix.action.key} ${field}`,
    );
  const PROVIDER = '<configuration-properties file="${stage}.yaml"/>';

  test('are noted when nothing defines them, and told from those that deployments supply', async () => {
    const message = '${a.b} ${g} ${app.name} \\${escaped} ${vault::x} ${http.port} ${mule.key} ${secure::a.b}';
    const body = `${PROVIDER}<global-property name="g" value="1"/><!-- \${c} -->${flow(`<logger doc:name="\${d}" message="${message}"/>`)}`;
    expect(await notes(body)).toEqual([
      'deployment-property stage file',
      'undefined-property http.port message',
      'deployment-property mule.key message',
      'undefined-property secure::a.b message',
    ]);
  });

  test('are not called undefined while a file that may define them is unread', async () => {
    expect(await notes(PROVIDER + flow('<logger message="${x}"/>'), [])).toContain('deployment-property x message');
  });
});

test('an import that a dependency may satisfy is not taken for a refusal', () => {
  const pom =
    '<project><dependencies><dependency><artifactId>common</artifactId></dependency></dependencies></project>';
  const { diagnostics } = validateProject({
    files: [file('<import file="a.xml"/>')],
    pom,
    resourceExists: () => false,
  });
  expect(diagnostics).toMatchObject([{ code: 'missing-resource', isLikelyRefused: false }]);
});
