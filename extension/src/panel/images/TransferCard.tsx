import * as React from 'react';
import { fixed } from '@core/base';
import { textOf } from '@core/dicom';
import { isDeformable, NO_ADJUSTMENT, registrationLabelOf } from '@core/registration';
import { ON_DARK, type LineStyle } from '@core/report';
import {
  BY_FIT,
  ownFrameOf,
  previewTransfer,
  registrationsOf,
  roiToTransfer,
  type Preview,
} from '../../images/transferPreview';
import { TRANSFER_STYLES } from '../../tools/drawTransfer';
import { usePanel } from '../context';
import { Select } from '../controls/Select';
import { WarningList } from '../Messages';
import styles from './images.css';
import { Nudges } from './Nudges';

type Options = [string, string][];

function Key({ line, children }: { line: LineStyle; children: string }): React.ReactElement {
  return (
    <span>
      <svg width="20" height="8" aria-hidden>
        <path d="M0 4h20" stroke={line.colour} strokeDasharray={line.dash} strokeWidth="2" />
      </svg>
      {children}
    </span>
  );
}

function Match({ preview }: { preview: Preview }): React.ReactElement {
  const { roi, solid, distanceMm, isPoor } = preview;
  return (
    <div className="sp-card sp-match" role="group" aria-label="The match">
      {distanceMm === null ? (
        <p>That set has no gland, so the match cannot be measured.</p>
      ) : (
        <p>
          Mean distance between the surfaces:{' '}
          <b className={isPoor ? 'sp-missed' : undefined}>{fixed(distanceMm, 1)} mm</b>
        </p>
      )}
      <div className="sp-row">
        <Key line={{ colour: ON_DARK.parts.target }}>This gland</Key>
        {distanceMm !== null && <Key line={TRANSFER_STYLES.gland}>Other gland</Key>}
        <Key line={TRANSFER_STYLES.roi}>{`${roi.name}, ${fixed(solid.volumeCc, 2)} cc`}</Key>
      </div>
    </div>
  );
}

function Method(): React.ReactElement {
  const { session, state, run } = usePanel();
  const { joining, chosen } = registrationsOf(session);
  const isSameFrame = roiToTransfer(session)?.frameOfReferenceUid === ownFrameOf(session);
  const options: Options = [
    ...((isSameFrame ? [['', 'Their shared frame of reference']] : []) as Options),
    ...joining.map((dataset): Options[0] => [
      textOf(dataset, 'SOPInstanceUID'),
      `${isDeformable(dataset) ? 'Deformable registration' : 'Registration'} "${registrationLabelOf(dataset)}"`,
    ]),
    [BY_FIT, 'A rigid fit of the two glands'],
  ];
  const value = chosen
    ? textOf(chosen, 'SOPInstanceUID')
    : (state.transfer.method ?? options[0][0]);
  return (
    <Select
      label="Match by"
      value={value}
      options={options}
      choose={method => run('chooseTransferMethod', { method })}
    />
  );
}

/** Chooses an ROI of another structure set, and shows where it would land. */
export function TransferCard(): React.ReactElement {
  const { session, state, run } = usePanel();
  const { sources, sourceUid, from, roiNumber, adjustment } = state.transfer;
  const picker = React.useRef<HTMLInputElement>(null);
  const others = sources?.filter(({ uid }) => uid !== state.study.shownStructureSetUid) ?? [];
  const result = previewTransfer(session);
  const preview = typeof result === 'string' ? null : result;
  const prompt = sources ? (others.length ? 'Choose…' : 'This patient has no other') : 'Searching…';
  return (
    <div role="group" aria-label="Bring over an ROI">
      <style>{styles}</style>
      <div className="sp-row sp-spread">
        <h3>Bring over an ROI</h3>
        <button
          title="An RTSTRUCT or SEG, and any registration (REG)"
          onClick={() => picker.current?.click()}
        >
          Open files…
        </button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            run('openTransferFiles', { files: [...(target.files ?? [])] });
            target.value = '';
          }}
        />
      </div>
      <Select
        label="From"
        value={sourceUid}
        options={[['', prompt], ...others.map(({ uid, label }): Options[0] => [uid, label])]}
        choose={uid => run('chooseTransferSource', { uid })}
      />
      {from && (
        <Select
          label="ROI"
          value={String(roiNumber ?? '')}
          options={[
            ['', 'Choose…'],
            ...from.set.rois.map(({ number, name }): Options[0] => [String(number), name]),
          ]}
          choose={number => run('chooseTransferRoi', { roiNumber: number ? Number(number) : null })}
        />
      )}
      {roiNumber !== null && <Method />}
      {preview && <Match preview={preview} />}
      {preview && <Nudges />}
      <div className="sp-row sp-transfer-actions">
        <button className="sp-primary" disabled={!preview} onClick={() => run('acceptTransfer')}>
          Accept
        </button>
        {preview && (
          <button
            disabled={adjustment === NO_ADJUSTMENT}
            onClick={() => run('adjustTransfer', NO_ADJUSTMENT)}
          >
            Reset
          </button>
        )}
        <button onClick={() => run('closeTransfer')}>Cancel</button>
      </div>
      <WarningList warnings={typeof result === 'string' ? [result] : (preview?.warnings ?? [])} />
    </div>
  );
}
