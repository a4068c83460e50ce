import type { Dataset } from '@core/dicom';
import { NO_ADJUSTMENT, type Side } from '@core/registration';
import type { Instance } from '../../ohif';

/** A structure set or SEG that an ROI could come from: on the PACS, or read from a file. */
export interface TransferSource {
  uid: string;
  label: string;
  object: Instance | Dataset;
}

/** The ROI that is being brought over, until it is accepted. */
export const transfer = {
  isOpen: false,
  /** Null while the PACS is searched. */
  sources: null as TransferSource[] | null,
  registrations: [] as Dataset[],
  sourceUid: '',
  from: null as Side | null,
  roiNumber: null as number | null,
  /** A registration's UID, or "fit". Null takes the first registration that joins the frames, if any. */
  method: null as string | null,
  adjustment: NO_ADJUSTMENT,
};
