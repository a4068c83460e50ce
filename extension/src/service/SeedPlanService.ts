import type { Ohif } from '../ohif';
import type { Session } from './Session';

/** Holds the open study's session, for as long as the mode is entered. Commands change it; the rest only look. */
export class SeedPlanService {
  static readonly NAME = 'seedPlanService';

  session: Session | null = null;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly announce = (): void => {
    for (const listener of this.listeners) listener();
  };

  get hasPanel(): boolean {
    return this.listeners.size > 0;
  }
}

export function serviceOf({ servicesManager }: Ohif): SeedPlanService {
  return (servicesManager.services as unknown as Record<string, SeedPlanService>)[
    SeedPlanService.NAME
  ];
}
