// What a rule's pattern tells about where it need be tried, and about where its secret can begin.
import { LF } from '../../base/utf8.js';
import { canBeEmpty, charactersIn, isRun, lengthInBytes, type RunIr } from '../../regex/ir/facts.js';
import { choice, EMPTY, type Ir, nodesOf, partsOf, repeat, sequence } from '../../regex/ir/ir.js';

const MAX_LEAD_IN = 200;
const MAX_REACH = 2048;
/** A class with more members than this spells no keyword. */
const MAX_SPELLINGS = 8;

/** Whether every match has a group that is not empty. */
export function alwaysCaptures(ir: Ir): boolean {
  if (ir.kind === 'capture' && !canBeEmpty(ir)) return true;
  if (ir.kind === 'choice') return ir.items.every(alwaysCaptures);
  return !(ir.kind === 'repeat' && ir.min === 0) && partsOf(ir).some(alwaysCaptures);
}

/** Takes off a start such as `[\w.-]{0,50}?`, which changes how long a match is, but not what its groups hold. */
export function splitLeadIn(root: Ir): { leadIn: RunIr[]; rest: Ir } {
  const items = root.kind === 'sequence' ? root.items : [];
  const leadIn: RunIr[] = [];
  for (const item of items) {
    if (!isRun(item) || item.greedy || item.min > 0 || item.max > MAX_LEAD_IN) break;
    leadIn.push(item);
  }
  return { leadIn, rest: leadIn.length > 0 ? sequence(items.slice(leadIn.length)) : root };
}

/** Whether every match begins with one of the keywords, which are in lower case. */
export function beginsWithKeyword(root: Ir, keywords: readonly string[]): boolean {
  const spells = (text: string, [ir, ...rest]: readonly Ir[]): boolean => {
    if (keywords.includes(text)) return true;
    if (!ir || !keywords.some((keyword) => keyword.startsWith(text))) return false;
    if (ir.kind === 'choice') return ir.items.every((item) => spells(text, [item, ...rest]));
    if (ir.kind === 'repeat') {
      if (canBeEmpty(ir.item) || (ir.min === 0 && !spells(text, rest))) return false;
      return spells(text, [ir.item, repeat(ir.item, Math.max(0, ir.min - 1), ir.max - 1), ...rest]);
    }
    if (ir.kind !== 'set') return spells(text, [...partsOf(ir), ...rest]);
    if (ir.set.size > MAX_SPELLINGS) return false;
    // By way of upper case, the long s becomes the s that it folds to.
    const letters = ir.set.members().map((member) => String.fromCodePoint(member).toUpperCase().toLowerCase());
    return [...new Set(letters)].every((letter) => spells(text + letter, rest));
  };
  return spells('', [root]);
}

/** How many bytes of a match can come before its last line. Infinity stands for many. */
export function reachAcrossLines(ir: Ir): number {
  const reach = staysOnOneLine(ir) ? 0 : lengthInBytes(ir).max;
  return reach <= MAX_REACH ? reach : Infinity;
}

/** Whether a line break can be no more than the last character of a match. */
function staysOnOneLine(ir: Ir): boolean {
  const breaks = (part: Ir) => charactersIn(nodesOf(part)).has(LF);
  if (ir.kind === 'repeat' && ir.max > 1) return !breaks(ir.item);
  if (ir.kind === 'sequence' && ir.items.slice(0, -1).some(breaks)) return false;
  return partsOf(ir).every(staysOnOneLine);
}

/** The ways from a match's start up to the first character in a group. `group` is its number, or 0 for any. */
export function openingsOf(ir: Ir, group: number): Ir[] {
  if (ir.kind === 'capture' && (group === 0 || group === ir.index)) return firstStepsOf(ir);
  return partsOf(ir).flatMap((part, index, parts) => {
    const openings = openingsOf(part, group);
    const before = ir.kind === 'sequence' ? sequence(parts.slice(0, index)) : EMPTY;
    const rounds = ir.kind === 'repeat' ? repeat(part, 0, ir.max - 1) : EMPTY;
    return openings.length > 0 ? sequence([before, rounds, choice(openings)]) : [];
  });
}

function firstStepsOf(ir: Ir): Ir[] {
  if (ir.kind === 'set') return [ir];
  const parts = partsOf(ir);
  const solid = ir.kind === 'sequence' ? parts.findIndex((part) => !canBeEmpty(part)) : -1;
  return (solid < 0 ? parts : parts.slice(0, solid + 1)).flatMap(firstStepsOf);
}
