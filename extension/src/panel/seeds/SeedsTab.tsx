import * as React from 'react';
import { assessmentOf } from '../../service/assessment';
import { foundPlanOf } from '../../service/implant';
import { usePanel } from '../context';
import { SeedComparison, PrePlanComparison } from './Comparisons';
import { FindSeeds } from './FindSeeds';
import { Review } from './Review';
import { Sectors } from './Sectors';
import styles from './seeds.css';

export function SeedsTab(): React.ReactElement {
  const { session } = usePanel();
  const plan = foundPlanOf(session);
  const implant = assessmentOf(session)?.postImplant;
  return (
    <>
      <style>{styles}</style>
      {plan && <Review plan={plan} />}
      {implant && <Sectors implant={implant} />}
      <FindSeeds />
      {implant && <PrePlanComparison implant={implant} />}
      {implant && <SeedComparison implant={implant} />}
    </>
  );
}
