import type { SettingsInput } from '@core/settings';
import { workWith } from '../../commands/settings';
import { usePanel } from '../context';

/** Changes settings, but first throws if they are not valid, so that the field itself can say so. */
export function useChangeSettings(): (changes: SettingsInput) => void {
  const { session, run } = usePanel();
  return changes => {
    workWith(session, changes);
    run('changeSettings', { changes });
  };
}
