import { rawDicom } from '../../../test/support/rawDicom';
import { phantomStructures } from '../../../test/support/structures';
import { vendorPlans } from '../../../test/support/vendorPlans';
import { evaluateImplant } from '../../index';

const structures = phantomStructures();
const channelsOf = plan =>
  plan.ApplicationSetupSequence.flatMap(setup => setup.ChannelSequence ?? []);
const check = (rtPlan, { rtDose, settings } = {}) =>
  evaluateImplant(
    {
      rtStruct: rawDicom(structures),
      rtPlan: rawDicom(rtPlan),
      rtDose: rtDose && rawDicom(rtDose),
    },
    { displacement: { trials: 20 }, ...settings }
  );

describe('a plan that does not call itself permanent', () => {
  const lasting = time => {
    const { oncentra } = vendorPlans(structures);
    channelsOf(oncentra).forEach(channel => (channel.ChannelTotalTime = time));
    return check(oncentra).warnings.join();
  };

  test.each([2100, 85, 600, 86_400])('is declined if it lasts %d s', time => {
    expect(() => lasting(time)).toThrow(/temporary implant/);
  });

  test.each([2056.7, 85.7, null])('is warned of if its time is %s', time => {
    expect(lasting(time)).toMatch(/may not be permanent/);
  });

  test('is trusted if it lasts for the mean life in seconds', () => {
    expect(lasting(7_404_142)).not.toMatch(/permanent/);
  });
});
