import { phantomStructures } from '../../../test/support/structures';
import { encodeDicom, parseDicom } from '../dicom';
import { readCase } from './case';
import { listApprovedPlans } from './versions';

test('approved contours are no approved plan', () => {
  const approved = { ...phantomStructures(), ApprovalStatus: 'APPROVED', ReviewerName: 'Ann' };
  const patientCase = readCase([parseDicom(encodeDicom(approved))]);
  expect(patientCase.structureSets).toMatchObject([{ kind: 'RTSTRUCT', review: null }]);
  expect(listApprovedPlans(patientCase)).toEqual([]);
});
