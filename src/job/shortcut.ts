// Puts the actions that follow the replacement in their fixed order.
import { applyStage } from '../base/byte-buffer.js';
import type { Stage } from '../base/sink.js';
import type { CharSet } from '../regex/unicode/char-set.js';
import { charMapShortcut } from '../transform/char-map-shortcut.js';
import { literalShortcut } from '../transform/literal-shortcut.js';
import { lower, upper } from '../transform/replacement/letter-case.js';
import { loadGerman, loadNormalize, loadSymbols, loadTitlecase } from './features.js';
import type { TransformOptions } from './options.js';
import type { CompiledRule, Target } from './scope.js';

export function actionsFor(options: TransformOptions, lineBreaks: CharSet, maxBuffer: number): Stage[] {
  const { germanNaive, germanPreferOriginal = false, invert = false } = options;
  const stages = [
    germanNaive && loadGerman().naiveGerman(maxBuffer),
    !germanNaive && (options.german || germanPreferOriginal) && loadGerman().german(germanPreferOriginal, maxBuffer),
    options.symbols && loadSymbols().symbols(invert, maxBuffer),
    options.normalize && loadNormalize().normalize(maxBuffer),
    options.upper && upper,
    options.lower && lower(maxBuffer),
    options.titlecase && loadTitlecase().titlecase(lineBreaks, maxBuffer),
  ];
  return stages.filter((stage) => typeof stage === 'function');
}

export function shortcutFor(
  targets: readonly Target[],
  [rule]: readonly CompiledRule[],
  actions: readonly Stage[],
  options: TransformOptions,
): Stage | undefined {
  const seesEachMatch = options.except !== undefined || options.maxCount !== undefined || options.onlyMatching;
  const changesCaseAtMost = actions.length === (options.upper || options.lower ? 1 : 0);
  if (
    targets.length !== 1 ||
    options.fuzzy !== undefined ||
    seesEachMatch ||
    !changesCaseAtMost ||
    (rule.template && !rule.text)
  )
    return undefined;
  const changeCase = actions.length > 0 ? (text: Uint8Array) => applyStage(actions[0], text) : undefined;
  const { root } = targets[0].pattern;
  const squeeze = options.squeeze ?? false;
  const byClass = charMapShortcut(root, { ...rule, squeeze, changeCase });
  return (
    byClass ??
    (rule.text && !squeeze && !rule.perCharacter
      ? literalShortcut(root, changeCase?.(rule.text) ?? rule.text)
      : undefined)
  );
}
