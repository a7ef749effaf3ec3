import { applyChanges, newProjectFiles, validateProject } from '@hinny/schema';
import { describe, expect, test } from 'vitest';
import { bodyOf, flow, mule, PATH } from '../mule-xml.ts';

const file = (body, path = PATH) => ({ path, text: mule(body) });
const check = (body, ...others) => validateProject({ files: [file(body), ...others] });
const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const handlers = (xml) => flow(`<logger/><error-handler>${xml}</error-handler>`);
const mappings = (...sources) =>
  flow(
    `<ee:dynamic-evaluate expression="#['1']">${sources.map((source) => `<error-mapping sourceType="${source}" targetType="APP:X"/>`).join('')}</ee:dynamic-evaluate>`,
  );
const transform = (script) =>
  `<ee:transform><ee:message><ee:set-payload><![CDATA[${script}]]></ee:set-payload></ee:message></ee:transform>`;
const SET_TOTAL = '<set-variable variableName="total" value="1"/>';

test.each([
  [flow('<set-payload/>'), 'error missing-field'],
  [flow('<choice/>'), 'error missing-field'],
  [flow(''), 'error empty-scope'],
  [flow('<foreach/>'), 'error empty-scope'],
  [flow('<logger level="LOUD"/>'), 'error invalid-value'],
  [flow('<foreach batchSize="ten"><logger/></foreach>'), 'error invalid-value'],
  [handlers('<on-error-continue logException="yes"/>'), 'error invalid-value'],
  [flow('<logger level="#[vars.level]"/>'), 'warning expression-not-allowed'],
  [flow('<logger/><when expression="#[true]"><logger/></when>'), 'error misplaced-element'],
  [flow('<scatter-gather><route><logger/></route></scatter-gather>'), 'error too-few-routes'],
  [flow('<flow-ref name="g"/>'), 'error unknown-flow'],
  [`<error-handler name="g"/>${flow('<flow-ref name="g"/>')}`, 'error unknown-flow'],
  [`<import file="in-a-jar.xml"/>${flow('<flow-ref name="g"/>')}`, 'warning unknown-flow'],
  [flow('<logger/><error-handler ref="g"/>'), 'error unknown-reference'],
  [flow('<logger/>') + flow('<logger/>'), 'error duplicate-name'],
  [flow('<logger/>', 'a/b'), 'error illegal-name'],
  [handlers('<on-error-continue/><on-error-propagate type="ANY"/>'), 'error invalid-error-handler'],
  [handlers('<on-error-continue type="SOURCE_RESPONSE_SEND"/>'), 'error invalid-error-handler'],
  [handlers('<on-error-continue type="ANY"/><on-error-propagate/>'), 'warning unreachable-handler'],
  [handlers('<on-error-continue type="TIMEOUT, NONSENSE"/>'), 'error unknown-error-type'],
  [handlers('<on-error-continue type="CRITICAL"/>'), 'error unknown-error-type'],
  [handlers('<on-error-continue type="APP:NEVER_RAISED"/>'), 'error unknown-error-type'],
  [flow('<foreach batchSize="-1"><logger/></foreach>'), 'error invalid-value'],
  [flow('<async maxConcurrency="0"><logger/></async>'), 'error invalid-value'],
  [flow('<raise-error type="MULE:UNKNOWN"/>'), 'error invalid-error-type'],
  [mappings('ANY', 'TIMEOUT'), 'error invalid-error-mapping'],
  [mappings('TIMEOUT', 'MULE:TIMEOUT'), 'error invalid-error-mapping'],
  [flow(transform('{ a: }')), 'warning dataweave-syntax'],
  [flow('<logger message="a #[1 +] b"/>'), 'warning dataweave-syntax'],
  [flow('<set-payload value="#[payload"/>'), 'warning dataweave-syntax'],
  [flow('<set-payload value="Hi #[vars.name]"/>'), 'warning mixed-expression'],
  [flow(transform('java!java::util::UUID::randomUUID()')), 'warning unsupported-java'],
  [flow('<logger mesage="a"/>'), 'warning unknown-attribute'],
  ['<configuration maxQueueTransactionFileSize="1"/>', 'warning unsupported-field'],
])('%s gives %s', (body, expected) => {
  expect(codes(check(body))).toEqual([expected]);
});

test.each([
  flow(
    '<logger level="${level}" acme:note="x"/><until-successful maxRetries="#[3]"><flow-ref name="#[vars.f]"/></until-successful>',
  ),
  flow(`${transform('%dw 2.0\n${header}\n---\n{ a: 1${zeros}, b: "${b}" }')}${transform('${file::a.dwl}')}`),
  flow(`${SET_TOTAL}${transform('[1] map (total) -> total')}<logger message="#[{ total: vars.total }] — done"/>`),
  flow(
    '<raise-error type="app:x"/><error-handler><on-error-continue type="APP:X, ACME:ODD, *:TIMEOUT"/><on-error-propagate/></error-handler>',
  ),
  `<description>Notes</description><global-property name="f" value=""/>${flow('<logger/>')}`,
])('%s is fine', (body) => {
  expect(check(body).diagnostics).toEqual([]);
});

test('a diagnostic has its place, field and a suggestion', () => {
  const [diagnostic] = check(
    flow('\r\n  <flow-ref name="ordres"/>'),
    file(flow('<logger/>', 'orders'), 'src/main/mule/b.xml'),
  ).diagnostics;
  expect(diagnostic).toMatchObject({ file: PATH, line: 2, column: 19, location: 'f/processors/0', field: 'name' });
  expect(diagnostic.message).toContain('orders');
});

test('a script’s fault is placed past character references and CRLFs', () => {
  const [inAttribute] = check(flow('\n<logger message="#[&quot;a&quot; ++ )]"/>')).diagnostics;
  const [inCdata] = check(flow(transform('{\r\n a: "&amp;",\r\n b: )\r\n}'))).diagnostics;
  expect([inAttribute, inCdata].map(({ line, column }) => [line, column])).toEqual([
    [2, 37],
    [3, 5],
  ]);
});

test('unsupported lists the outermost unknown elements once', () => {
  const report = check(`<acme:config name="c"/>${flow('<acme:job><acme:step/></acme:job><try><acme:job/></try>')}`);
  expect(report.unsupported).toEqual(['acme:config', 'acme:job']);
  expect(new Set(codes(report))).toEqual(new Set(['warning unsupported-element']));
});

describe('what the project does not show', () => {
  test('a malformed file is the only problem, because it may hold what others refer to', () => {
    const report = check(flow('<flow-ref name="g"/>'), file('\n<flow name="g">', 'src/main/mule/b.xml'));
    expect(codes(report)).toEqual(['error malformed-xml']);
  });

  test('a domain can supply global elements but not flows', () => {
    const pom =
      '<project><dependencies><dependency><classifier>mule-domain</classifier></dependency></dependencies></project>';
    const report = validateProject({ files: [file(flow('<flow-ref name="g"/><error-handler ref="h"/>'))], pom });
    expect(codes(report)).toEqual(['error unknown-flow', 'warning unknown-reference']);
  });

  test('a resource file counts only when it is imported', () => {
    const shared = file(flow('<logger/>', 'g'), 'src/main/resources/lib/shared.xml');
    expect(codes(check(`<import file="lib/shared.xml"/>${flow('<flow-ref name="g"/>')}`, shared))).toEqual([]);
    expect(codes(check(flow('<flow-ref name="g"/>'), shared))).toEqual(['error unknown-flow']);
  });

  test('test suites, type catalogs and files outside the descriptor’s list never fail the app', () => {
    const suite = (name) =>
      file(`<acme:test name="t"/>${flow('<flow-ref name="f"/>', 'helper')}`, `src/test/munit/${name}.xml`);
    const report = check(
      flow('<logger/>'),
      suite('a'),
      suite('b'),
      file(flow('<logger/>'), 'src/main/mule/old.xml'),
      { path: 'mule-artifact.json', text: '{ "configs": ["app.xml"] }' },
      {
        path: 'src/main/mule/application-types.xml',
        text: '<t:mule xmlns:t="http://www.mulesoft.org/schema/mule/types"/>',
      },
    );
    expect(codes(report)).toEqual([
      'warning duplicate-name',
      'warning unsupported-element',
      'warning unsupported-element',
    ]);
    expect(report.unsupported).toEqual([]);
  });

  test('only a literal resource inside the project can be missing', () => {
    const body = ['here.yaml', 'gone.yaml', '${env}.yaml', '/etc/app.yaml'].map(
      (name) => `<configuration-properties file="${name}"/>`,
    );
    const { diagnostics } = validateProject({
      files: [file(body.join(''))],
      resourceExists: (path) => path === 'here.yaml',
    });
    expect(diagnostics).toMatchObject([
      { code: 'missing-resource', severity: 'warning', message: expect.stringContaining('gone.yaml') },
    ]);
  });

  test('a WSDL is also looked for among the API specifications', () => {
    const body = ['here', 'gone'].map(
      (name) =>
        `<apikit-soap:config xmlns:apikit-soap="http://www.mulesoft.org/schema/mule/apikit-soap" name="${name}" wsdlLocation="${name}.wsdl" service="S" port="P"/>`,
    );
    const { diagnostics } = validateProject({
      files: [file(body.join(''))],
      resourceExists: (path) => path === 'api/here.wsdl',
    });
    expect(diagnostics.filter(({ code }) => code === 'missing-resource')).toMatchObject([{ location: 'gone' }]);
  });
});

describe('portability', () => {
  test.each([
    ['<set-variable name="a" value="1"/>', '<set-variable variableName="a" value="1"/>'],
    ['<set-variable name="b" variableName="a" value="1"/>', '<set-variable variableName="a" value="1"/>'],
    [`${SET_TOTAL}<logger message="&lt; #[total + 1]"/>`, `${SET_TOTAL}<logger message="&lt; #[vars.total + 1]"/>`],
    [SET_TOTAL + transform('"n: $total"'), SET_TOTAL + transform('"n: $(vars.total)"')],
    [transform('output application/java\r\n—\r\n"a — b"'), transform('output application/java\r\n---\r\n"a — b"')],
    ['<error-handler/><!-- c --><logger/>', '<logger/><!-- c --><error-handler/>'],
  ])('fixes %s', (before, after) => {
    const report = check(flow(before));
    expect(codes(report)).toEqual(['warning portability']);
    expect(bodyOf(applyChanges(mule(flow(before)), report.diagnostics[0].fix.changes))).toBe(flow(after));
  });

  test('gives a bare root its namespace, and then its schema', () => {
    const diagnose = (text) => validateProject({ files: [{ path: PATH, text }] }).diagnostics;
    const fixed = (text) => applyChanges(text, diagnose(text)[0].fix.changes);
    expect(diagnose(fixed(fixed(`<mule>${flow('<logger/>')}</mule>`)))).toEqual([]);
  });
});

test('a new project has no diagnostics', () => {
  const sources = newProjectFiles('orders');
  const files = Object.entries(sources).map(([path, text]) => ({ path, text }));
  expect(validateProject({ files, pom: sources['pom.xml'] })).toEqual({ diagnostics: [], unsupported: [] });
});
