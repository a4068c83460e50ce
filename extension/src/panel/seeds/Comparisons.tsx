import * as React from 'react';
import {
  describeMatch,
  matchPlans,
  matchRows,
  ON_DARK,
  PRE_PLAN_HEADER,
  PRE_PLAN_NOTE,
  prePlanChart,
  prePlanRows,
  type PostImplantResult,
} from '@core/report';
import { differsInSeeds } from '@core/workflow';
import { prePlanChoices } from '../../commands/prePlan';
import { OtherPlanChoice } from '../compare/CompareTab';
import { usePanel } from '../context';
import { Drawing } from '../controls/Drawing';
import { Select } from '../controls/Select';
import { Table } from '../controls/Table';
import { DVH_SIZE } from '../plan/Results';

export function PrePlanChoice(): React.ReactElement {
  const { session, state, run } = usePanel();
  const { plansOnPacs, prePlan } = state.postImplant;
  const mustAsk = !plansOnPacs && state.study.structures !== null;
  React.useEffect(() => {
    if (mustAsk) run('listPatientPlans');
  }, [mustAsk, run]);
  const choices = prePlanChoices(session).map(({ label, instance }): [string, string] => [
    instance.SOPInstanceUID,
    label,
  ]);
  return (
    <Select
      label="Pre-plan"
      value={prePlan?.uid ?? ''}
      options={[
        ['', choices.length || !plansOnPacs ? 'None' : 'This patient has none'],
        ...choices,
      ]}
      choose={uid => run('choosePrePlan', { uid })}
    />
  );
}

export function PrePlanComparison({ implant }: { implant: PostImplantResult }): React.ReactElement {
  const {
    derived: { anatomy, evaluation },
    run,
  } = usePanel();
  const { plan, prePlan } = implant;
  const style = { prescriptionGy: plan.settings.prescriptionGy, palette: ON_DARK, size: DVH_SIZE };
  return (
    <>
      <h3>Compared with the pre-plan</h3>
      <PrePlanChoice />
      {prePlan && anatomy && evaluation && (
        <>
          {differsInSeeds(plan, prePlan.plan) && (
            <div className="sp-row">
              <button onClick={() => run('takeSeedsOfPrePlan')}>
                Use its seed model, strength and prescription
              </button>
            </div>
          )}
          <Drawing markup={prePlanChart({ anatomy, evaluation }, prePlan, style)} />
          <p className="sp-muted">Dashed: the pre-plan. {PRE_PLAN_NOTE}</p>
          <Table
            label="Compared with the pre-plan"
            header={PRE_PLAN_HEADER}
            rows={prePlanRows(plan, evaluation, prePlan)}
          />
        </>
      )}
    </>
  );
}

export function SeedComparison({ implant }: { implant: PostImplantResult }): React.ReactElement {
  const { state, run } = usePanel();
  const { plan, otherSeeds } = implant;
  const rows = (otherSeeds ? matchRows(plan, otherSeeds.plan) : []).map(
    ({ name, outcome, positionMm }) => [
      <button className="sp-link" onClick={() => run('showSpot', { at: positionMm })}>
        {name}
      </button>,
      outcome,
    ]
  );
  return (
    <>
      <h3>Seed by seed</h3>
      <OtherPlanChoice />
      {state.comparison.compared && !otherSeeds && (
        <p className="sp-muted">That is a pre-plan, whose seeds cannot be paired with these.</p>
      )}
      {otherSeeds && (
        <>
          <p>{describeMatch(matchPlans(plan, otherSeeds.plan))} Its seeds are the blue crosses.</p>
          <Table
            label="Seed by seed"
            header={['Seed', 'Compared with the other plan']}
            rows={rows}
          />
        </>
      )}
    </>
  );
}
