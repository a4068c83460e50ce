import { itemsOf, numbersOf, textOf, type Attributes, type Dataset } from '../dicom';
import type { Disguise } from './Disguise';

// How an attribute is carried over. One that has no rule is left out.

type AttributeValue = Attributes[string];

export type Rule = (from: Dataset, keyword: string, disguise: Disguise) => AttributeValue;
export type Rules = Record<string, Rule>;

export function applyRules(rules: Rules, from: Dataset, disguise: Disguise): Attributes {
  return Object.fromEntries(
    Object.entries(rules).map(([keyword, rule]) => [keyword, rule(from, keyword, disguise)])
  );
}

/** Text in place of a number does not get through, and stays unreadable. */
export const numbers: Rule = (from, keyword) => {
  const values = numbersOf(from, keyword);
  return values.some(Number.isFinite)
    ? values.map(value => (Number.isFinite(value) ? value : ''))
    : undefined;
};

export function allNumbers(...keywords: string[]): Rules {
  return Object.fromEntries(keywords.map(keyword => [keyword, numbers]));
}

export function always(value: AttributeValue): Rule {
  return () => value;
}

export const empty = always(null);

/** For an attribute that DICOM requires. Without a fallback it is written empty. */
export function required(rule: Rule, fallback: AttributeValue = null): Rule {
  return (...given) => rule(...given) ?? fallback;
}

/** A coded value is free text too, unless it is one of these. */
export function oneOf(terms: string): Rule {
  const known = terms.split(/\s+/);
  return (from, keyword) => known.find(term => term === textOf(from, keyword).toUpperCase());
}

export const uid: Rule = (from, keyword, disguise) =>
  textOf(from, keyword) ? disguise.uid(textOf(from, keyword)) : undefined;

export const date: Rule = (from, keyword, disguise) =>
  disguise.dicomDate(textOf(from, keyword)) || undefined;

export const time: Rule = (from, keyword, disguise) =>
  disguise.time(textOf(from, keyword)) || undefined;

export function items(rules: Rules | ((item: Dataset) => Rules | null)): Rule {
  return (from, keyword, disguise) => {
    const kept = itemsOf(from, keyword).flatMap(item => {
      const own = typeof rules === 'function' ? rules(item) : rules;
      return own ? [applyRules(own, item, disguise)] : [];
    });
    return kept.length ? kept : undefined;
  };
}

export function references(sopClassUid: string, more: Rules = {}): Rule {
  return items(item =>
    textOf(item, 'ReferencedSOPInstanceUID')
      ? { ReferencedSOPClassUID: always(sopClassUid), ReferencedSOPInstanceUID: uid, ...more }
      : null
  );
}

/** The review stays, without the reviewer. */
export function approvalRules(from: Dataset): Rules {
  const isReviewed = ['APPROVED', 'REJECTED'].includes(textOf(from, 'ApprovalStatus'));
  return isReviewed
    ? {
        ApprovalStatus: oneOf('APPROVED REJECTED'),
        ReviewDate: required(date),
        ReviewTime: required(time),
        ReviewerName: empty,
      }
    : { ApprovalStatus: always('UNAPPROVED') };
}
