import type { Api } from '../../http/api.ts';
import type { OpenProject } from '../open-project.ts';
import { ContentChecker } from './content-checker.ts';

const CHECKED = /^pom\.xml$|^src\/.*\.(xml|dwl|wsdl|xsd|xslt?|properties|ya?ml)$/i;

const checkers = new WeakMap<OpenProject, ContentChecker>();

function checkerOf(project: OpenProject): ContentChecker {
  const known = checkers.get(project);
  if (known) return known;
  const checker = new ContentChecker(project.folder);
  checkers.set(project, checker);
  project.onFilesChanged((paths) => {
    if (paths.some((path) => CHECKED.test(path))) project.broadcast({ type: 'content-problems-outdated' });
  });
  return checker;
}

export function contentProblems(api: Api): void {
  api.route('GET /api/projects/:project/content-problems', {}, async ({ project }) =>
    checkerOf(project).check(await project.settledTree()),
  );
}
