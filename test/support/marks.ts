import { parseDicom } from '../../src/core/dicom/parse';
import { tagOf } from '../../src/core/dicom/dictionary';
import { encodeDicom } from '../../src/core/dicom/encode';
import { TRANSFER_SYNTAX } from '../../src/core/dicom/uids';

// Plants a mark in every text, date, time and UID of an RT object, so that a search of bytes finds a leak.

const TEXT_MARK = 'QZXQ';
const UID_MARK = '1.9.7771777';
const YEARS_BACK = 28;
const TIME_MARK = '.987654';
const FREE_TEXT = ['LO', 'SH', 'PN', 'ST', 'LT', 'UT', 'UC', 'AE', 'UR'];
const BLOCK = '30091001';
/** ROI names stay, as the user is told. The others must be exact for the object to be read as before. */
const UNMARKED = [tagOf('ROIName'), '30090010', BLOCK];

const markUid = (uid: string) =>
  uid.startsWith('1.2.840.10008.') ? uid : `${UID_MARK}.${uid.slice(-45).replace(/^[.0]+/, '1')}`;
/** Leap years repeat, so intervals stay. */
const markDate = (date: string) => date.replace(/^\d{4}/, year => String(+year - YEARS_BACK));

/** The stored plan's UIDs, dates and sentences, and a field that no version has. */
function markBlock(json: string) {
  const isSentence = (text: string) => / .* .* /.test(text);
  const marked = JSON.parse(json, (key, value) => {
    if (typeof value !== 'string') return value;
    if (/Uid$/.test(key)) return markUid(value);
    if (/Date$/.test(key)) return markDate(value);
    return isSentence(value) || /label|hole|name/.test(key) ? `${value} ${TEXT_MARK}` : value;
  });
  return JSON.stringify({ ...marked, operator: TEXT_MARK });
}

function markElement(tag: string, { vr, values = [], items, bytes }, dates: Set<string>) {
  if (items) return items.map(item => markDataset(item, dates));
  if (tag === BLOCK) return { vr, value: markBlock(values[0]) };
  if (bytes || UNMARKED.includes(tag)) return { vr, value: bytes ?? values };
  if (vr === 'AT') return { vr, value: parseInt(values[0], 16) };
  if (vr === 'UI') return { vr, value: values.map(markUid) };
  if (vr === 'TM') return { vr, value: `${values[0] || '101112'}`.slice(0, 6) + TIME_MARK };
  if (vr === 'DA') {
    const date = markDate(values[0] || '20000101');
    dates.add(date);
    return { vr, value: date };
  }
  if (!FREE_TEXT.includes(vr)) return { vr, value: values.map(v => (Number.isNaN(v) ? '' : v)) };
  // Our own description of a source is read by its end.
  const text = values.join(' ');
  if (text === 'Seed Plan' || text.startsWith('Typed by hand')) return { vr, value: text };
  return {
    vr,
    value: text.includes(', TG-43')
      ? text.replace(',', `, ${TEXT_MARK}`)
      : `${text} ${TEXT_MARK}`.trim(),
  };
}

function markDataset(dataset, dates: Set<string>) {
  return {
    '00110010': { vr: 'LO', value: TEXT_MARK },
    '00111001': { vr: 'UN', value: Buffer.from(TEXT_MARK) },
    ...Object.fromEntries(
      [...dataset]
        .filter(([tag]) => !tag.endsWith('0000') && tag !== tagOf('SpecificCharacterSet'))
        .map(([tag, element]) => [tag, markElement(tag, element, dates)])
    ),
  };
}

/** The marked files, and a search for the marks in others. */
export function plantMarks(files: Uint8Array[]) {
  const dates = new Set(['19440506']);
  const marked = files.map(bytes => {
    const attributes = markDataset(parseDicom(bytes), dates);
    const identity = Object.fromEntries(
      ['SOPClassUID', 'SOPInstanceUID'].map(keyword => [keyword, attributes[tagOf(keyword)]])
    );
    return encodeDicom(
      {
        ...attributes,
        ...identity,
        PatientBirthDate: '19440506',
        PatientAge: '077Y',
        PatientSex: TEXT_MARK,
        InstitutionAddress: TEXT_MARK,
        OtherPatientIDsSequence: [{ PatientID: TEXT_MARK }],
      },
      // A long contour does not fit explicit VR.
      attributes[tagOf('ROIContourSequence')]
        ? TRANSFER_SYNTAX.implicitLittle
        : TRANSFER_SYNTAX.explicitLittle
    );
  });
  // Digits of a coordinate or a new UID may spell a date or a time, so those are sought as whole values.
  const days = [...dates].map(date => date.replace(/(....)(..)(..)/, '$1-?$2-?$3')).join('|');
  const marks = new RegExp(
    `${TEXT_MARK}|${UID_MARK.replaceAll('.', '\\.')}|077Y|(?<![\\d.])(${days}|\\d{6}\\${TIME_MARK}|19\\d\\d-\\d\\d-\\d\\d)`,
    'g'
  );
  const findMarks = (bytes: Uint8Array) => [
    ...new Set(Buffer.from(bytes).toString('latin1').match(marks)),
  ];
  return { marked, findMarks };
}
