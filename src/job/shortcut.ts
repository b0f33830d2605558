// Finds a stage that does all of a simple job by itself, with no search.
import { applyStage } from '../base/byte-buffer.js';
import type { Stage } from '../base/sink.js';
import { charMapShortcut } from '../transform/char-map-shortcut.js';
import { literalShortcut } from '../transform/literal-shortcut.js';
import type { TransformOptions } from './options.js';
import type { CompiledRule, Target } from './scope.js';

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
