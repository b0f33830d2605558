// Turns options into a job: checked, compiled once, and ready for any number of inputs.
import { OptionError } from '../base/errors.js';
import type { Sink } from '../base/sink.js';
import { DEFAULT_MAX_BUFFER, MAX_MAX_BUFFER, parseSize } from '../base/sizes.js';
import { type Detection, detectionFor } from '../io/encodings/detect.js';
import { Transcoder } from '../io/encodings/transcoder.js';
import { treatsLinesAlike } from '../regex/ir/facts.js';
import { EMPTY, nodesOfPattern, type Pattern, patternOf } from '../regex/ir/ir.js';
import { matchesOf } from '../regex/match-cursor.js';
import { CharSet } from '../regex/unicode/char-set.js';
import type { Secrets } from '../secrets/index.js';
import type { SourceScope } from '../source-code/index.js';
import { Dialect } from '../transform/dialect.js';
import type { Narrowing, Recipe, Scope } from '../transform/recipe.js';
import { except } from '../transform/scopes/except.js';
import { lines } from '../transform/scopes/lines.js';
import { outside, within } from '../transform/scopes/regions.js';
import { type InputOptions, Transformer } from '../transform/transformer.js';
import { actionsFor, shortcutFor } from './actions.js';
import { ACTIONS, checkOptions, givenAmong } from './check-options.js';
import { loadSourceCode } from './features.js';
import { listOf, type TransformOptions } from './options.js';
import { type LocatedRule, loadRules } from './rule-file.js';
import {
  type CompiledRule,
  characterTarget,
  compileRules,
  complementOfClasses,
  readTargets,
  type Target,
} from './scope.js';
import { MASK, secretsFor } from './secrets.js';

export interface OpenOptions extends InputOptions {
  /** Called once if the input is taken for UTF-8 and is not. */
  readonly onInvalidUtf8?: () => void;
}

/** The sink for one input. */
export interface Run extends Sink {
  readonly matches: number;
  /** The input is known to be UTF-8, or at least to be taken for it. */
  readonly isUtf8: boolean;
}

export class Job {
  readonly recipe: Recipe;
  readonly dialect: Dialect;
  readonly detection: Detection;
  readonly secrets: Secrets | undefined;
  readonly source: SourceScope | undefined;
  /** Whether anything would be done to a match. */
  readonly acts: boolean;
  /** The options, with the rule files read, for another thread to make the same job from. */
  readonly portableOptions: TransformOptions;
  /** Every pattern that is searched for, at any level. */
  private readonly patterns: Pattern[] = [];

  /** @param secrets The secrets of these options, if the caller has read them already. */
  constructor(
    private readonly options: TransformOptions,
    secrets?: Secrets,
  ) {
    checkOptions(options);
    this.secrets = secrets ?? secretsFor(options);
    const sizeLimit = options.sizeLimit === undefined ? undefined : parseSize(options.sizeLimit, '--size-limit');
    const maxBuffer = Math.min(parseSize(options.maxBuffer ?? DEFAULT_MAX_BUFFER, '--max-buffer'), MAX_MAX_BUFFER);
    const { ignoreCase, multiline, nullData, nestLimit, backtrackLimit } = options;
    this.dialect = new Dialect({ ignoreCase, multiline, nullData, nestLimit, backtrackLimit, sizeLimit });

    const fileRules = listOf(options.rules).flatMap((source) => loadRules(source, options.encoding));
    this.portableOptions = { ...options, rules: options.rules && fileRules.map(({ locate: _, ...rule }) => rule) };
    this.source =
      givenAmong(options, ['syntax', 'query']).length > 0 ? new (loadSourceCode().SourceScope)(options) : undefined;
    const narrowings = this.narrowings();
    const targets = this.targets(fileRules, narrowings);
    const rules = this.rules(targets);
    const actions = actionsFor(options, this.dialect.lineBreaks, maxBuffer);

    const scope = this.scope(targets, rules);

    this.acts =
      givenAmong(options, ACTIONS).length > 0 || this.secrets !== undefined || rules.some(({ template }) => template);
    this.detection = detectionFor(options.encoding, nullData || this.patterns.some(spellsNul));
    this.recipe = {
      narrowings,
      scope,
      shortcut: this.secrets ? undefined : shortcutFor(targets, rules, actions, options),
      hasLongMatches: this.secrets !== undefined,
      except: except(
        listOf(options.except).map((source) => this.dialect.read(source)),
        this.dialect,
      ),
      maxCount: options.maxCount ?? Infinity,
      squeeze: options.squeeze ?? false,
      actions,
      matchTerminator: options.onlyMatching ? Uint8Array.of(this.dialect.lineBreaks.first) : undefined,
      maxBuffer,
    };
  }

  /** Whether cutting an input after a line break, and doing each piece by itself, gives the same output. */
  get treatsLinesAlike(): boolean {
    const { scope, maxCount, matchTerminator } = this.recipe;
    if (this.secrets || this.source || maxCount !== Infinity || (!scope && matchTerminator)) return false;
    return this.patterns.every((pattern) => treatsLinesAlike(pattern, this.dialect.lineBreaks));
  }

  /** Opens an input whose encoding is to be detected. */
  open(next: Sink, options: OpenOptions = {}, detection = this.detection): Run {
    this.source?.resolve(options.path);
    let transformer: Transformer | undefined;
    const stage = (sink: Sink) => {
      transformer = new Transformer(this.recipe, sink, options);
      return transformer;
    };
    const sink = new Transcoder(detection, stage, next, options.onInvalidUtf8);
    return {
      write: (bytes, from, to) => sink.write(bytes, from, to),
      landing: () => sink.landing(),
      end: () => sink.end(),
      get isUtf8() {
        return sink.isUtf8;
      },
      get matches() {
        return transformer?.matches ?? 0;
      },
    };
  }

  /** One for each secret's name, then one for each target. */
  private rules(targets: readonly Target[]): CompiledRule[] {
    const { options, secrets } = this;
    if (!secrets) return compileRules(targets, options);
    const named = secrets.names.map((name) => ({ name, pattern: patternOf(EMPTY) }));
    const byDefault = options.replace === undefined ? { replace: MASK, wholeMatch: true } : {};
    return compileRules([...named, ...targets], { ...options, ...byDefault });
  }

  private scope(targets: readonly Target[], rules: readonly CompiledRule[]): Scope | undefined {
    const patterns = targets.map(({ pattern }) => pattern);
    const readsGroups = rules.some((rule) => rule.readsGroups);
    // Each pattern is a search of its own here, since one search would miss a match that overlaps another.
    if (this.secrets)
      return { rules, matches: this.secrets.mergedWith(patterns.map((each) => this.matcher([each], readsGroups))) };
    return patterns.length > 0 ? { rules, matches: matchesOf(this.matcher(patterns, readsGroups)) } : undefined;
  }

  private matcher(patterns: readonly Pattern[], captures = false) {
    for (const pattern of patterns) this.patterns.push(pattern);
    return this.dialect.matcher(patterns, captures);
  }

  private narrowings(): Narrowing[] {
    const { options, dialect } = this;
    const matcher = (source: string) => this.matcher([dialect.read(source)]);
    const narrowings = [
      this.source?.narrowing,
      options.lines && lines(matcher(options.lines), dialect.lineBreaks),
      options.within && within(matcher(options.within)),
      options.outside && outside(matcher(options.outside)),
    ];
    return narrowings.filter((narrowing) => typeof narrowing === 'function');
  }

  /** `--complement` is one more narrowing, with single characters as the scope inside it. */
  private targets(fileRules: readonly LocatedRule[], narrowings: Narrowing[]): Target[] {
    const { options, dialect } = this;
    const targets = readTargets(fileRules, options, dialect);
    if (this.secrets) return targets;
    if (targets.length === 0 && givenAmong(options, ['scope', 'rules']).length > 0) {
      throw new OptionError('the list of scopes is empty; leave it out to act on the whole input');
    }
    if (targets.length === 0 && options.replace !== undefined) {
      return [{ name: 'input', pattern: dialect.read('\\O+') }];
    }
    if (!options.complement) return targets;
    const others = complementOfClasses(targets);
    if (!others) narrowings.push(outside(this.matcher(targets.map(({ pattern }) => pattern))));
    return [characterTarget(others ?? CharSet.ALL, options, dialect)];
  }
}

/** Text that is searched for NUL is not UTF-16, whatever it looks like. */
function spellsNul(pattern: Pattern): boolean {
  return nodesOfPattern(pattern).some((ir) => ir.kind === 'set' && ir.set.first === 0 && ir.set.size < 0x40);
}
