import * as React from 'react';
import { foundPlanOf, implantOf } from '../../service/implant';
import { usePanel } from '../context';
import { BesideOtherSeeds, BesidePrePlan } from './Beside';
import { FindSeeds } from './FindSeeds';
import { Review } from './Review';
import { Sectors } from './Sectors';
import styles from './seeds.css';

export function SeedsTab(): React.ReactElement {
  const { session } = usePanel();
  const plan = foundPlanOf(session);
  const implant = implantOf(session);
  return (
    <>
      <style>{styles}</style>
      {plan && <Review plan={plan} />}
      {implant && <Sectors implant={implant} />}
      <FindSeeds />
      {implant && <BesidePrePlan implant={implant} />}
      {implant && <BesideOtherSeeds implant={implant} />}
    </>
  );
}
