import { fetchNewObjects } from '../pacs/refresh';
import type { Session } from '../service/Session';

/** A file outlasts the screen, so it must not call a plan approved that has since been replaced. */
export async function lookForLaterVersions(session: Session): Promise<void> {
  if (session.derived.reviewedHeader && !(await fetchNewObjects(session)))
    session.warn(
      'The PACS could not be asked for newer plans, so the approval status shown here may be out of date.'
    );
}
