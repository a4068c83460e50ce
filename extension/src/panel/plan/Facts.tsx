import * as React from 'react';
import { fixed } from '@core/base';
import { describeGlandSize, describeTotalActivity } from '@core/report';
import { usePanel } from '../context';

export function Facts(): React.ReactElement | null {
  const { anatomy, plan } = usePanel().derived;
  if (!anatomy) return null;
  const { label, name, solid } = anatomy.target;
  // With a plan the list of structures is out of view, so the target is named here.
  const facts = plan
    ? [
        [label, `${name}, ${fixed(solid.volumeCc, 1)} cc`],
        describeGlandSize(anatomy),
        ['Total activity', describeTotalActivity(plan)],
      ]
    : [describeGlandSize(anatomy)];
  return (
    <dl className="sp-figures">
      {facts.map(([name, value]) => (
        <React.Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </React.Fragment>
      ))}
    </dl>
  );
}
