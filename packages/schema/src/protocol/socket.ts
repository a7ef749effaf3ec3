import type { DebugServerMessage } from './debug.ts';
import type { EditClientMessage, EditServerMessage } from './edits.ts';
import type { EnvironmentServerMessage } from './environments.ts';
import type { ApiError } from './errors.ts';
import type { ProjectServerMessage } from './project.ts';
import type { RunClientMessage, RunServerMessage } from './run.ts';
import type { SampleServerMessage } from './samples.ts';
import type { TestServerMessage } from './test-runs.ts';
import type { TraceServerMessage } from './trace.ts';

/** A designer keeps one WebSocket for each open project. Each frame is one JSON message. */
export type SocketPath = '/api/projects/:project/socket';

/** A message was malformed, or what it asked for failed. The socket stays open. */
export interface MessageFailed {
  readonly type: 'message-failed';
  /** The `type` of that message, if it had one. */
  readonly request?: string;
  readonly error: ApiError;
}

export type ClientMessage = EditClientMessage | RunClientMessage;

export type ServerMessage =
  | ProjectServerMessage
  | EditServerMessage
  | EnvironmentServerMessage
  | RunServerMessage
  | TraceServerMessage
  | DebugServerMessage
  | TestServerMessage
  | SampleServerMessage
  | MessageFailed;

export type ClientMessageOf<Type extends ClientMessage['type']> = Extract<ClientMessage, { type: Type }>;
export type ServerMessageOf<Type extends ServerMessage['type']> = Extract<ServerMessage, { type: Type }>;
