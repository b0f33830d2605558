// How patterns read in the command: line by line unless they spell out a line break.
import { PatternError } from '../base/errors.js';
import { initialFlags, type LoweringOptions, lineBreaksOf } from '../regex/ir/flags.js';
import type { Pattern } from '../regex/ir/ir.js';
import { lower, type ParsedPattern } from '../regex/ir/lower.js';
import { type EngineOptions, type Plan, plan } from '../regex/planner.js';
import type { Matcher } from '../regex/search.js';
import { parse } from '../regex/syntax/parser.js';
import { walk } from '../regex/syntax/tree.js';
import type { CharSet } from '../regex/unicode/char-set.js';
import { isPosixClassName } from '../regex/unicode/named-classes.js';
import { withinLines } from './line-aware-matcher.js';

export interface DialectOptions extends EngineOptions {
  readonly ignoreCase?: boolean;
  /** Let every class but `.` match line breaks. */
  readonly multiline?: boolean;
  /** NUL is the only line break. */
  readonly nullData?: boolean;
  readonly nestLimit?: number;
}

export class Dialect {
  readonly lineBreaks: CharSet;
  private readonly flags: LoweringOptions;

  constructor(readonly options: DialectOptions) {
    this.flags = {
      ignoreCase: options.ignoreCase,
      multiline: true,
      crlf: !options.nullData,
      lineTerminator: options.nullData ? '\0' : '\n',
      classesStopAtLines: !options.multiline,
    };
    this.lineBreaks = lineBreaksOf(initialFlags(this.flags));
  }

  parse(source: string): ParsedPattern {
    const tree = parse(source, { nestLimit: this.options.nestLimit });
    walk(tree, ({ kind, span }) => {
      if (kind !== 'bracket') return;
      const text = source.slice(span.start, span.end);
      if (!isPosixClassName(/^\[\^?:\^?(\w+):\]$/.exec(text)?.[1] ?? '')) return;
      const meant = text.startsWith('[^') ? `[^[${text.slice(2)}]` : `[${text}]`;
      throw new PatternError('syntax', `${text} lacks its outer brackets; write ${meant}`, source, span);
    });
    return { tree, source };
  }

  lower(parsed: ParsedPattern): Pattern {
    return lower(parsed, this.flags);
  }

  read(source: string): Pattern {
    return this.lower(this.parse(source));
  }

  plan(patterns: readonly Pattern[], captures: boolean): Plan {
    return plan(patterns, { ...this.options, captures });
  }

  matcher(patterns: readonly Pattern[], captures = false): Matcher {
    return withinLines(this.plan(patterns, captures).matcher, patterns, this.lineBreaks);
  }
}
