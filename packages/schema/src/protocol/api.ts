import type { AssistanceRoutes } from './assistance.ts';
import type { DebugRoutes } from './debug.ts';
import type { EditRoutes } from './edits.ts';
import type { EnvironmentRoutes } from './environments.ts';
import type { ExportRoutes } from './export.ts';
import type { ProjectRoutes } from './project.ts';
import type { PropertyRoutes } from './properties.ts';
import type { RunRoutes } from './run.ts';
import type { SampleRoutes } from './samples.ts';
import type { TestRoutes } from './test-runs.ts';
import type { TraceRoutes } from './trace.ts';
import type { WorkspaceRoutes } from './workspace.ts';

/**
 * Every HTTP route, keyed by method and path. An entry has a `reply`, and may have a `query` and a `body`.
 * A `Uint8Array` travels as `application/octet-stream`, anything else as JSON. A failure is an `ApiFailure`.
 */
export type ApiRoutes = WorkspaceRoutes &
  ProjectRoutes &
  EditRoutes &
  EnvironmentRoutes &
  PropertyRoutes &
  ExportRoutes &
  AssistanceRoutes &
  RunRoutes &
  TraceRoutes &
  TestRoutes &
  SampleRoutes &
  DebugRoutes;

export type RouteName = keyof ApiRoutes;
export type RouteQuery<Name extends RouteName> = ApiRoutes[Name] extends { query: infer Query } ? Query : undefined;
export type RouteBody<Name extends RouteName> = ApiRoutes[Name] extends { body: infer Body } ? Body : undefined;
export type RouteReply<Name extends RouteName> = ApiRoutes[Name]['reply'];

type ParamNames<Path extends string> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<`/${Tail}`>
    : Rest
  : never;

/** The `:name` segments of a route's path. */
export type RouteParams<Name extends RouteName> = Readonly<Record<ParamNames<Name>, string>>;
