// Spots a scope that is just a class, or a run of one, and so can go to the map kernel with no search at all.
import type { Stage } from '../base/sink.js';
import type { Ir, SetIr } from '../regex/ir/ir.js';
import { type CharRule, MAX_REPLACEMENT_LENGTH, mapCharacters } from './char-map.js';

const CAPITAL_SIGMA = 0x3a3;

export interface SimpleActions {
  /** The replacement, if there is one. */
  readonly text: Uint8Array | undefined;
  /** Whether that is written once for each character. */
  readonly perCharacter: boolean;
  readonly squeeze: boolean;
  /** The change of case to apply last. */
  readonly changeCase: ((text: Uint8Array) => Uint8Array) | undefined;
}

interface ClassScope {
  readonly item: SetIr;
  /** `[ab]+` rather than `[ab]`. */
  readonly isRun: boolean;
}

export function asClassScope(ir: Ir): ClassScope | undefined {
  const inner = ir.kind === 'capture' ? ir.item : ir;
  const isRun = inner.kind === 'repeat' && inner.min === 1 && inner.max === Infinity && inner.greedy;
  const item = isRun ? inner.item : inner;
  return item.kind === 'set' ? { item, isRun } : undefined;
}

export function charMapShortcut(root: Ir, actions: SimpleActions): Stage | undefined {
  const scope = asClassScope(root);
  const rule = scope && ruleFor(scope, actions);
  return rule && mapCharacters({ members: scope.item.set, bytewise: scope.item.bytes, ...rule });
}

function ruleFor(
  { item, isRun }: ClassScope,
  { text, perCharacter, squeeze, changeCase }: SimpleActions,
): Pick<CharRule, 'drop' | 'replace'> | undefined {
  if (text?.length === 0) return { drop: 'all' };
  // Matched byte by byte, a run can hold whole characters, and those count or change as characters.
  if (isRun && item.bytes && (text ? perCharacter : changeCase)) return undefined;
  if (!text) {
    // In a run, a sigma's lower case depends on its neighbours.
    if (isRun && changeCase && item.set.has(CAPITAL_SIGMA)) return undefined;
    return { drop: squeeze && !isRun ? 'afterMember' : 'none', replace: changeCase };
  }
  const replacement = changeCase?.(text) ?? text;
  const masksRun = isRun && perCharacter;
  // A masked run is one text to the change of case, so a sigma in it has neighbours too.
  if (replacement.length > MAX_REPLACEMENT_LENGTH || (masksRun && changeCase)) return undefined;
  return { drop: squeeze || (isRun && !masksRun) ? 'afterMember' : 'none', replace: () => replacement };
}
