import { toJavaScriptRegex } from '@hinny/dataweave';
import { globToRegex, type modules } from '@hinny/schema';
import type { ParametersOf } from '../../engine/parameter-types.ts';
import { toMillis } from '../../engine/time-unit.ts';
import { MuleError, messageOf } from '../../errors/mule-error.ts';
import type { Entry } from './file-system.ts';
import type { Volume } from './volume.ts';

export type MatcherSettings = Partial<
  ParametersOf<typeof modules.file.matcher> & ParametersOf<typeof modules.ftp.matcher>
>;

export interface Matcher {
  readonly usesTimes: boolean;
  accepts(entry: Entry): boolean;
}

type Condition = (entry: Entry) => boolean;

const TIME_RANGES = [
  ['createdSince', 'createdUntil', 'created'],
  ['updatedSince', 'updatedUntil', 'modified'],
  ['accessedSince', 'accessedUntil', 'accessed'],
  ['timestampSince', 'timestampUntil', 'modified'],
] as const;
const DATE_TIME = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(Z|[+-]\d\d:\d\d)?(?:\[.+\])?$/;

function invalid(setting: string, value: string, reason: string): MuleError {
  return new MuleError('MULE:UNKNOWN', `The matcher's ${setting} "${value}" cannot be used: ${reason}.`);
}

function regexOf(pattern: string, setting: string, ignoresCase: boolean): RegExp {
  try {
    if (!pattern.startsWith('regex:')) return globToRegex(pattern.replace(/^glob:/, ''), ignoresCase);
    return toJavaScriptRegex((ignoresCase ? '(?iu)' : '') + pattern.slice('regex:'.length));
  } catch (thrown) {
    throw invalid(setting, pattern, messageOf(thrown));
  }
}

function patternConditions(
  { filenamePattern, pathPattern, caseSensitive }: MatcherSettings,
  volume: Volume,
): Condition[] {
  const name = filenamePattern && regexOf(filenamePattern, 'filenamePattern', caseSensitive === false);
  const path = pathPattern && regexOf(pathPattern, 'pathPattern', caseSensitive === false);
  const conditions: Condition[] = [];
  if (name) conditions.push((entry) => name.test(entry.name));
  if (path) conditions.push((entry) => path.test(entry.path.replaceAll(volume.paths.sep, '/')));
  return conditions;
}

function kindConditions({ directories, regularFiles, symLinks }: MatcherSettings): Condition[] {
  const policies: [policy: string | undefined, isOfKind: Condition][] = [
    [directories, ({ kind }) => kind === 'folder'],
    [regularFiles, ({ kind }) => kind === 'file'],
    [symLinks, ({ isLink }) => isLink],
  ];
  return policies
    .filter(([policy]) => policy === 'REQUIRE' || policy === 'EXCLUDE')
    .map(
      ([policy, isOfKind]) =>
        (entry: Entry) =>
          isOfKind(entry) === (policy === 'REQUIRE'),
    );
}

/** Mule compares local times, so it drops an offset unless the connector's own times have a zone. */
function instantOf(
  settings: MatcherSettings,
  name: (typeof TIME_RANGES)[number][0 | 1],
  volume: Volume,
): number | undefined {
  const text = settings[name]?.trim();
  if (!text) return undefined;
  const [, date, time = 'T00:00', offset = ''] = DATE_TIME.exec(text) ?? [];
  const instant = date ? Date.parse(date + time + (volume.settings.hasZonedTimes ? offset : '')) : Number.NaN;
  if (Number.isNaN(instant)) throw invalid(name, text, 'it must be a time such as 2026-01-31T08:00:00');
  return instant;
}

function within(property: 'size' | 'created' | 'modified' | 'accessed', least?: number, most?: number): Condition[] {
  if (least === undefined && most === undefined) return [];
  return [
    (entry) => {
      const value = Math.floor(entry[property] ?? entry.modified);
      return value >= (least ?? value) && value <= (most ?? value);
    },
  ];
}

function timeConditions(settings: MatcherSettings, volume: Volume): Condition[] {
  const { updatedInTheLast, notUpdatedInTheLast, timeUnit = 'MILLISECONDS' } = settings;
  const ago = (amount: number | undefined): number | undefined =>
    amount === undefined ? undefined : Date.now() - toMillis(amount, timeUnit);
  return [
    ...within('modified', ago(updatedInTheLast), ago(notUpdatedInTheLast)),
    ...TIME_RANGES.flatMap(([since, until, property]) =>
      within(property, instantOf(settings, since, volume), instantOf(settings, until, volume)),
    ),
  ];
}

/** Ages count back from now, so it serves one listing. */
export function compileMatcher(volume: Volume, settings: MatcherSettings = {}): Matcher {
  const times = timeConditions(settings, volume);
  const conditions = [
    ...patternConditions(settings, volume),
    ...kindConditions(settings),
    ...within('size', settings.minSize, settings.maxSize),
    ...times,
  ];
  return { usesTimes: times.length > 0, accepts: (entry) => conditions.every((holds) => holds(entry)) };
}
