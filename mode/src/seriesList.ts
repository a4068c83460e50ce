import { SERIES_LIST_ID } from '../../extension/src/id';
import type { Services } from '../../extension/src/ohif';

/** On a narrower screen the list stays folded, to leave the image its room. */
const WIDTH_FOR_SERIES_LIST = 1250;

/** The list starts folded, and opens once there are two series of images to choose from. Gives the function that stops this. */
export function openSeriesListOnChoice({ displaySetService, panelService }: Services): () => void {
  const subscription = displaySetService.subscribe(
    displaySetService.EVENTS.DISPLAY_SETS_ADDED,
    () => {
      const images = displaySetService.getActiveDisplaySets().filter(set => set.numImageFrames);
      if (images.length < 2 || window.innerWidth < WIDTH_FOR_SERIES_LIST) return;
      subscription.unsubscribe();
      panelService.activatePanel(SERIES_LIST_ID, true);
    }
  );
  return () => subscription.unsubscribe();
}
