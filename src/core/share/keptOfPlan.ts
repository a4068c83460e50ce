import { sum } from 'd3-array';
import { round } from '../base';
import { itemsOf, numberOf, SOP_CLASS, textOf, type Dataset } from '../dicom';
import { meanLifeHours, type SeedModel } from '../dose';
import { identifySource, readSeeds, sourceStrength } from '../rt';
import { FIRST_DAY } from './Disguise';
import { knownMaker } from './keptOfAll';
import { keepHole, keepModelId } from './keptOfStoredPlan';
import {
  allNumbers,
  always,
  approvalRules,
  date,
  empty,
  items,
  numbers,
  oneOf,
  references,
  required,
  time,
  uid,
  type Rules,
} from './rules';

const DOSE_REFERENCE: Rules = {
  DoseReferenceUID: uid,
  DoseReferenceStructureType: required(oneOf('POINT VOLUME COORDINATES SITE'), 'SITE'),
  DoseReferenceType: required(oneOf('TARGET ORGAN_AT_RISK'), 'ORGAN_AT_RISK'),
  ...allNumbers(
    'DoseReferenceNumber',
    'ReferencedROINumber',
    'DoseReferencePointCoordinates',
    'TargetPrescriptionDose'
  ),
};

const FRACTION_GROUP: Rules = {
  ...allNumbers('FractionGroupNumber', 'NumberOfBrachyApplicationSetups'),
  NumberOfFractionsPlanned: required(numbers),
  NumberOfBeams: always(0),
  ReferencedBrachyApplicationSetupSequence: items(
    allNumbers(
      'ReferencedBrachyApplicationSetupNumber',
      'BrachyApplicationSetupDoseSpecificationPoint',
      'BrachyApplicationSetupDose'
    )
  ),
};

const APPLICATOR: Rules = {
  SourceApplicatorNumber: numbers,
  SourceApplicatorID: (from, keyword) => keepHole(textOf(from, keyword)),
  SourceApplicatorType: required(oneOf('RIGID FLEXIBLE'), 'RIGID'),
  SourceApplicatorLength: numbers,
  ReferencedROINumber: required(numbers),
};

const CHANNEL: Rules = {
  ...allNumbers(
    'ChannelNumber',
    'ChannelTotalTime',
    'ReferencedSourceNumber',
    'NumberOfControlPoints',
    'FinalCumulativeTimeWeight',
    'SourceApplicatorStepSize'
  ),
  ChannelLength: required(numbers),
  SourceMovementType: required(oneOf('FIXED STEPWISE OSCILLATING UNIDIRECTIONAL'), 'FIXED'),
  TransferTubeNumber: empty,
  BrachyControlPointSequence: items({
    CumulativeTimeWeight: required(numbers),
    ...allNumbers(
      'ControlPointIndex',
      'ControlPointRelativePosition',
      'ControlPoint3DPosition',
      'ControlPointOrientation'
    ),
  }),
};

function keptOfSource(source: Dataset): Rules {
  return {
    ...allNumbers(
      'SourceNumber',
      'ActiveSourceLength',
      'ActiveSourceDiameter',
      'SourceIsotopeHalfLife',
      'ReferenceAirKermaRate'
    ),
    SourceType: required(oneOf('POINT LINE CYLINDER SPHERE'), 'POINT'),
    // With no maker at all, the plan's maker would be taken for the seed's.
    SourceManufacturer: required(knownMaker, textOf(source, 'SourceManufacturer') && 'Other'),
    SourceIsotopeName: always('Not used'),
    SourceStrengthUnits: always('AIR_KERMA_RATE'),
    SourceStrength: always(sourceStrength(numberOf(source, 'ReferenceAirKermaRate') ?? 0)),
    SourceStrengthReferenceDate: required(date, FIRST_DAY.replaceAll('-', '')),
    SourceStrengthReferenceTime: always('120000'),
  };
}

/** The texts that name the seed model are free, so what was recognised in them is written in their place. */
function keptOfModel(plan: Dataset, source: Dataset, ownModel: SeedModel | null): Rules {
  const { model, named, formalism } = identifySource(plan, source, ownModel);
  return {
    SourceIsotopeName: always(model.isotope),
    SourceDescription: (_from, _keyword, disguise) =>
      named
        ? keepModelId(model.id, disguise) + (formalism ? `, TG-43 ${formalism}` : '')
        : undefined,
  };
}

/** For a system that leaves it out, though DICOM requires it. */
function totalAirKerma(plan: Dataset, setup: Dataset): number {
  const total = sum(itemsOf(setup, 'ChannelSequence'), channel => {
    const source = itemsOf(plan, 'SourceSequence').find(
      item => numberOf(item, 'SourceNumber') === numberOf(channel, 'ReferencedSourceNumber')
    );
    const halfLifeDays = numberOf(source, 'SourceIsotopeHalfLife') ?? 0;
    return (numberOf(source, 'ReferenceAirKermaRate') ?? 0) * meanLifeHours({ halfLifeDays });
  });
  return round(total, 2);
}

function keptOfSetup(plan: Dataset, setup: Dataset): Rules | null {
  if (!itemsOf(setup, 'ChannelSequence').length) return null;
  return {
    ApplicationSetupType: always('PERINEAL'),
    ApplicationSetupNumber: numbers,
    TotalReferenceAirKerma: required(numbers, totalAirKerma(plan, setup)),
    ChannelSequence: items(channel =>
      numberOf(channel, 'SourceApplicatorNumber') === null ? CHANNEL : { ...CHANNEL, ...APPLICATOR }
    ),
  };
}

export function keptOfPlan(dataset: Dataset, label: string, ownModel: SeedModel | null): Rules {
  const usedSources = readSeeds(dataset).sources;
  return {
    SOPClassUID: always(SOP_CLASS.rtPlan),
    Modality: always('RTPLAN'),
    SeriesDescription: always(label),
    // An empty frame stays empty, and the module goes with it.
    ...(!textOf(dataset, 'FrameOfReferenceUID') && {
      PositionReferenceIndicator: always(undefined),
    }),
    RTPlanLabel: always(label),
    RTPlanDate: required(date),
    RTPlanTime: required(time),
    PlanIntent: oneOf('CURATIVE PALLIATIVE VERIFICATION RESEARCH'),
    RTPlanGeometry: required(oneOf('PATIENT TREATMENT_DEVICE'), 'PATIENT'),
    ReferencedStructureSetSequence: references(SOP_CLASS.rtStructureSet),
    ReferencedRTPlanSequence: references(SOP_CLASS.rtPlan, {
      RTPlanRelationship: required(
        oneOf('PRIOR ALTERNATIVE PREDECESSOR VERIFIED_PLAN CONCURRENT'),
        'ALTERNATIVE'
      ),
    }),
    DoseReferenceSequence: items(DOSE_REFERENCE),
    FractionGroupSequence: items(FRACTION_GROUP),
    BrachyTreatmentTechnique: required(oneOf('PERMANENT'), 'INTERSTITIAL'),
    BrachyTreatmentType: required(oneOf('LDR MANUAL'), 'LDR'),
    TreatmentMachineSequence: always([{ TreatmentMachineName: null }]),
    SourceSequence: items(source => ({
      ...keptOfSource(source),
      // A source that no seed uses may be of an isotope that is not known here.
      ...(usedSources.includes(source) && keptOfModel(dataset, source, ownModel)),
    })),
    ApplicationSetupSequence: items(setup => keptOfSetup(dataset, setup)),
    ...approvalRules(dataset),
  };
}
