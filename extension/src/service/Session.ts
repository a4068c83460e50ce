import { InputError } from '@core/base';
import type { Anatomy } from '@core/anatomy';
import type { Plan } from '@core/implant';
import type { Notification, Ohif, Services } from '../ohif';
import { Derived } from './Derived';
import { readSiteConfig, type SiteConfig } from './siteConfig';
import { changed, initialState, type Changes, type State } from './state';
import type { View } from './state/view';

/**
 * Everything about one study, from entering the mode to leaving it. Work still under way when the
 * mode is left can change only its own session, so nothing reaches the next patient.
 */
export class Session {
  state: State;
  readonly derived = new Derived(() => this.state);
  readonly site: SiteConfig;
  readonly services: Services;
  /** The files of the RT objects that were fetched or stored, by SOP Instance UID. */
  readonly files = new Map<string, Uint8Array>();
  private readonly life = new AbortController();
  private readonly tasks = new Map<string, AbortController>();
  private readonly watchers: (() => void)[] = [];

  constructor(
    readonly ohif: Ohif,
    readonly studyUid: string
  ) {
    this.services = ohif.servicesManager.services;
    this.site = readSiteConfig(ohif.appConfig.seedPlan);
    this.state = initialState(this.site);
  }

  /** Aborts when the mode is left. */
  get signal(): AbortSignal {
    return this.life.signal;
  }

  update(changes: Changes): void {
    if (this.signal.aborted) return;
    this.state = changed(this.state, changes);
    for (const watcher of this.watchers) watcher();
  }

  updateView(changes: Partial<View>): void {
    this.update({ view: changes });
  }

  watch(watcher: () => void): void {
    this.watchers.push(watcher);
  }

  onEnd(cleanUp: () => void): void {
    this.signal.addEventListener('abort', cleanUp);
  }

  /** Starts a task, and cancels the previous one of that name. */
  begin(task: string): AbortSignal {
    this.cancel(task);
    const controller = new AbortController();
    this.tasks.set(task, controller);
    if (this.signal.aborted) controller.abort();
    return controller.signal;
  }

  cancel(task: string): void {
    this.tasks.get(task)?.abort();
  }

  end(): void {
    for (const controller of this.tasks.values()) controller.abort();
    this.life.abort();
  }

  notify(type: Notification['type'], message: string): void {
    this.services.uiNotificationService.show({
      title: 'Seed Plan',
      message,
      type,
      duration: type === 'success' ? 3000 : 6000,
    });
  }

  /** Unlike a notification, it stays in the panel. */
  warn(warning: string): void {
    if (!this.state.messages.studyWarnings.includes(warning))
      this.update({ messages: { studyWarnings: [...this.state.messages.studyWarnings, warning] } });
  }

  requireAnatomy(): Anatomy {
    const { anatomy, problem } = this.derived;
    if (!anatomy)
      throw new InputError(problem ?? 'The structures are still loading. Try again in a moment.');
    return anatomy;
  }

  requirePlan(): Plan {
    const { plan } = this.state.work;
    if (!plan) throw new InputError('There is no plan yet. Optimize, or open a stored plan.');
    return plan;
  }

  /** Otherwise a value that was typed but refused would be passed over in silence. */
  requireValidFields(): void {
    if (Object.keys(this.state.messages.invalidFields).length)
      throw new InputError('Nothing was done, because a field is not valid. Correct it first.');
  }
}
