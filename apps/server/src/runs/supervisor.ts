import { setTimeout as sleep } from 'node:timers/promises';
import { type AppState, type ServerMessage, type StartRequest, soundsSecret } from '@hinny/schema';
import { HinnyError, messageOf } from '../errors.ts';
import { isFlowPath } from '../project/layout.ts';
import type { Client, OpenProject } from '../project/open-project.ts';
import { SerialQueue } from '../storage/serial-queue.ts';
import type { LaunchOptions } from './app-calls.ts';
import { AppChild } from './app-child.ts';
import { AppRecords } from './app-records.ts';
import { environmentFor } from './environment.ts';
import { MuleFiles } from './mule-files.ts';
import { ProjectMarks } from './project-marks.ts';
import { TestRuns } from './test-runs.ts';

/** Gathers the files of one action. */
const RELOAD_DELAY_MILLIS = 15;
const STOP_MILLIS = 1500;
/** Long enough for a page to reload without losing its paused events. */
const ABSENCE_MILLIS = 2000;

/** Runs one project's app in a child process, and keeps it in step with the files, the marks and the designers. */
export class Supervisor {
  state: AppState = { status: 'stopped', mode: 'run', version: 0, isBusy: false, flows: [], problems: [] };
  /** The one that the app was last started in. */
  environment: string | undefined;
  readonly files: MuleFiles = new MuleFiles();
  readonly marks: ProjectMarks;
  readonly tests: TestRuns;
  private readonly records: AppRecords;
  private readonly deployments = new SerialQueue();
  private child: AppChild | undefined;
  private sentPins: ProjectMarks['pins'] | undefined;
  private typedProperties: Readonly<Record<string, string>> = {};
  private marksFault: unknown;
  private reloadTimer: NodeJS.Timeout | undefined;
  private isReloadWaiting = false;
  private stopping: Promise<void> | undefined;
  private designers = 0;
  private isAttended = false;
  private absenceTimer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly project: OpenProject,
    private readonly home: string,
  ) {
    this.records = new AppRecords((message) => project.broadcast(message));
    this.tests = new TestRuns((state) => {
      this.configure();
      project.broadcast({ type: 'tests', ...state });
    });
    this.marks = new ProjectMarks(project, this.files, () => {
      this.configure();
      project.broadcast({ type: 'marks', ...this.marks.view });
    });
  }

  static async of(project: OpenProject, home: string): Promise<Supervisor> {
    const supervisor = new Supervisor(project, home);
    await supervisor.followProject();
    return supervisor;
  }

  /** For questions about runs, which outlast a stop as long as the process does. */
  get app(): AppChild {
    if (!this.child) throw new HinnyError('app-unavailable', 'The app is not running.');
    if (this.child.isBusy)
      throw new HinnyError('app-unavailable', 'The app is busy with a long script. Wait, or stop it.');
    return this.child;
  }

  /** The app once the edits made so far are live, or known to be broken. */
  async upToDate(): Promise<AppChild> {
    await this.project.settled();
    clearTimeout(this.reloadTimer);
    await (this.isReloadWaiting ? this.redeploy() : this.deployments.run(() => undefined));
    return this.app;
  }

  /** Events pause only while some designer is there to resume them. */
  welcome(client: Client): void {
    this.designers++;
    this.setAttended(true);
    client.onClose(() => {
      if (--this.designers === 0) this.absenceTimer = setTimeout(() => this.setAttended(false), ABSENCE_MILLIS).unref();
    });
    const greetings: ServerMessage[] = [
      { type: 'app-state', ...this.state },
      { type: 'marks', ...this.marks.view },
      { type: 'tests', ...this.tests.state },
    ];
    for (const message of [...greetings, ...this.records.messages]) client.send(message);
    if (this.marksFault) throw this.marksFault;
  }

  async start({ mode, environment, properties }: StartRequest): Promise<AppState> {
    await this.stopping;
    const isSameApp = this.state.status === 'running' && environment === this.environment && !properties;
    this.environment = environment;
    this.typedProperties = { ...this.typedProperties, ...properties };
    this.update(this.state.status === 'stopped' ? { mode, status: 'starting', problems: [] } : { mode });
    this.configure();
    if (!isSameApp) await this.redeploy();
    return this.state;
  }

  /** Makes the files and the environment's values live, if the app runs. What fails is in the state's `problems`. */
  redeploy(): Promise<void> {
    return this.deployments.run(async () => {
      this.isReloadWaiting = false;
      if (!this.isWanted) return;
      const outcome = await this.launchOptions()
        .then((options) => (this.isWanted ? this.process().call('deploy', options) : undefined))
        .catch((thrown: unknown) => ({ problems: [{ message: messageOf(thrown) }] }));
      if (!outcome || !this.isWanted) return;
      const wasRunning = this.state.status === 'running';
      if ('problems' in outcome)
        return this.update({ status: wasRunning ? 'running' : 'stopped', problems: outcome.problems });
      if (!wasRunning) this.records.note('info', 'The app has started.');
      this.update({ status: 'running', version: this.state.version + 1, flows: outcome.flows, problems: [] });
    });
  }

  async stop(): Promise<AppState> {
    this.stopping ??= this.stopApp().finally(() => {
      this.stopping = undefined;
    });
    await this.stopping;
    return this.state;
  }

  /** The process, started if need be. */
  process(): AppChild {
    if (this.child) return this.child;
    this.child = new AppChild(this.project.folder, this.home, {
      report: (report) => this.records.take(report),
      tested: (result) => this.tests.take(result),
      busyChanged: (isBusy) => this.update({ isBusy }),
      crashed: (message) => {
        this.forgetProcess();
        this.records.note('error', message);
        this.update({ status: 'stopped', flows: [], problems: [{ message }] });
      },
    });
    this.configure();
    return this.child;
  }

  async launchOptions(chosen?: Pick<StartRequest, 'environment'>): Promise<LaunchOptions> {
    await this.project.settled();
    const { deploymentProperties, hiddenProperties = [] } = await environmentFor(
      this.project,
      this.home,
      chosen ? chosen.environment : this.environment,
    );
    const typedSecrets = Object.keys(this.typedProperties).filter(soundsSecret);
    return {
      directory: this.project.folder,
      properties: this.typedProperties,
      deploymentProperties,
      hiddenProperties: [...hiddenProperties, ...typedSecrets],
    };
  }

  private get isWanted(): boolean {
    return this.state.status === 'starting' || this.state.status === 'running';
  }

  private async followProject(): Promise<void> {
    const { project, files, marks } = this;
    await project.connect({ send: (message) => files.receive(message), onClose: () => {} });
    await marks.load().catch((thrown: unknown) => {
      this.marksFault = thrown;
    });
    files.listeners.push({
      edited: (before, after, changes) => marks.followEdit(before, after, changes),
      renamed: (from, to) => marks.followRename(from, to),
      changed: (path) => {
        this.configure();
        this.tests.forget(path);
        if (isFlowPath(path)) this.reloadSoon();
      },
    });
    project.onFilesChanged((paths) => {
      if (paths.some((path) => files.isReadAtStart(path))) this.reloadSoon();
    });
    project.onClose(async () => {
      await this.stop();
      await this.child?.kill();
    });
  }

  private async stopApp(): Promise<void> {
    const { child } = this;
    // Only the end of the process interrupts a deployment or a test.
    const isAtWork = this.state.status === 'starting' || this.tests.state.running !== undefined;
    const wasWanted = this.isWanted;
    this.update({ status: 'stopping' });
    clearTimeout(this.reloadTimer);
    this.isReloadWaiting = false;
    if (child) {
      const stopped = this.deployments.run(() => child.call('stop')).catch(() => false);
      const hasEnded =
        !isAtWork && !child.isBusy && (await Promise.race([stopped, sleep(STOP_MILLIS, false, { ref: false })]));
      if (!hasEnded) {
        await child.kill();
        this.forgetProcess();
      }
    }
    if (wasWanted) this.records.note('info', 'The app has stopped.');
    this.update({ status: 'stopped', flows: [], problems: [] });
  }

  private reloadSoon(): void {
    if (!this.isWanted || this.isReloadWaiting) return;
    this.isReloadWaiting = true;
    this.reloadTimer = setTimeout(() => this.redeploy(), RELOAD_DELAY_MILLIS);
  }

  private setAttended(isAttended: boolean): void {
    clearTimeout(this.absenceTimer);
    this.isAttended = isAttended;
    this.configure();
  }

  private configure(): void {
    if (!this.child) return;
    const { breakpoints, breakOnErrors } = this.marks.view;
    const files = this.files.all.map(({ path, document }) => ({ path, text: document.text }));
    const mayPause = this.state.mode === 'debug' && this.isAttended;
    const mayPauseTests = this.tests.mode === 'debug' && this.isAttended;
    const pins = this.marks.pins === this.sentPins ? undefined : this.marks.pins;
    this.sentPins = this.marks.pins;
    // It fails only when the process has ended, which is reported as a crash.
    this.child.call('configure', { files, mayPause, mayPauseTests, breakpoints, breakOnErrors, pins }).catch(() => {});
  }

  private forgetProcess(): void {
    this.child = undefined;
    this.sentPins = undefined;
    this.records.forgetRuns();
    this.update({ isBusy: false });
  }

  private update(change: Partial<AppState>): void {
    this.state = { ...this.state, ...change };
    this.project.broadcast({ type: 'app-state', ...this.state });
  }
}

const supervisors = new WeakMap<OpenProject, Promise<Supervisor>>();

export function supervisorOf(project: OpenProject, home: string): Promise<Supervisor> {
  const supervisor = supervisors.get(project) ?? Supervisor.of(project, home);
  supervisors.set(project, supervisor);
  return supervisor;
}
