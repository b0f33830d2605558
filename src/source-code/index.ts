// `--syntax` and `--query`: the regions are parts of source code.
import { ByteBuffer } from '../base/byte-buffer.js';
import { OptionError, PatternError } from '../base/errors.js';
import { checkHeld } from '../base/sizes.js';
import type { Dialect } from '../transform/dialect/dialect.js';
import type { Narrowing } from '../transform/recipe.js';
import { languageOfFile, languageOfName, languageOfShebang, SHEBANG_BYTES } from './detect.js';
import { finderFor, kindsOf, type RegionFinder, readSelector, type Selector } from './kinds.js';
import { LANGUAGES } from './languages/index.js';
import { LANGUAGE_NAMES, type LanguageName } from './names.js';
import { findRegions } from './parse-source.js';
import { unionOf } from './regions.js';

export interface SourceOptions {
  readonly kinds: readonly string[];
  readonly queries: readonly string[];
  readonly language: string | undefined;
  readonly dialect: Dialect;
}

const NAMES = LANGUAGE_NAMES.join(', ');
const NO_SOURCE = new Uint8Array(0);

const familyOf = (name: LanguageName): string => LANGUAGES[name].family ?? name;

export class SourceScope {
  private readonly selectors: readonly Selector[];
  private readonly queries: readonly string[];
  private readonly language: LanguageName | undefined;
  private readonly queriesFitIn = new Map<LanguageName, boolean>();

  constructor({ kinds, queries, language, dialect }: SourceOptions) {
    this.selectors = kinds.map((kind) => readSelector(kind, dialect));
    this.queries = queries;
    if (kinds.length + queries.length === 0) throw new OptionError('the list for --syntax or --query is empty');
    if (language === undefined) return;
    this.language = LANGUAGE_NAMES.find((name) => name === language) ?? languageOfName(`file.${language}`);
    if (!this.language) throw new OptionError(`--language takes a file ending or one of ${NAMES}, not '${language}'`);
    this.resolve(undefined);
    for (const find of this.queryFinders(this.language)) find(NO_SOURCE);
  }

  /** Whether a file that was found in a directory is of a language that this scope is for. */
  suits(path: string): boolean {
    const name = languageOfFile(path);
    if (!name || familyOf(name) !== familyOf(this.language ?? name) || this.finders(name).length === 0) return false;
    // A query that fits no language is a mistake, which the file must report.
    return this.queriesFit(name) || !LANGUAGE_NAMES.some((other) => this.queriesFit(other));
  }

  /** Undefined if only the input's text can tell its language. Throws if that has none of the kinds. */
  resolve(path: string | undefined): readonly RegionFinder[] | undefined {
    const name = this.languageFor(path);
    return name && this.requireFinders(name);
  }

  readonly narrowing: Narrowing = (inner, { path, untouched, maxBuffer }) => {
    let finders = this.resolve(path);
    const source = new ByteBuffer();
    const settle = () => (finders ??= this.requireFinders(languageOfShebang(source.view())));
    return {
      write(bytes, from, to) {
        source.write(bytes, from, to);
        if (source.length >= SHEBANG_BYTES) settle();
        checkHeld(source.length, maxBuffer, 'the source file, which must be parsed whole,');
      },
      end() {
        const regions = unionOf(settle().map((find) => find(source.view())));
        const bounds = [0, ...regions, source.length];
        for (let index = 1; index < bounds.length; index++) {
          const sink = index % 2 === 0 ? inner : untouched;
          sink.write(source.bytes, bounds[index - 1], bounds[index]);
          sink.end();
        }
        source.length = 0;
      },
    };
  };

  /** Within the family that was asked for, a file's name knows better. */
  private languageFor(path: string | undefined): LanguageName | undefined {
    const named = path === undefined ? undefined : languageOfName(path);
    return named && familyOf(named) === familyOf(this.language ?? named) ? named : this.language;
  }

  private requireFinders(name: LanguageName | undefined): RegionFinder[] {
    if (!name)
      throw new OptionError(
        `the language is not known from a file name or a #! line; give --language, one of ${NAMES}`,
      );
    const finders = this.finders(name);
    if (finders.length > 0) return finders;
    const lacking = this.selectors.map(({ kind }) => kind).join(' or ');
    throw new OptionError(`${name} has no ${lacking}; it has ${kindsOf(LANGUAGES[name]).join(', ')}`);
  }

  private finders(name: LanguageName): RegionFinder[] {
    return [...this.selectors.flatMap((each) => finderFor(each, LANGUAGES[name]) ?? []), ...this.queryFinders(name)];
  }

  private queryFinders(name: LanguageName): RegionFinder[] {
    const { grammar, queryGrammar = grammar } = LANGUAGES[name];
    return this.queries.map((query) => (source) => findRegions(queryGrammar, query, source));
  }

  private queriesFit(name: LanguageName): boolean {
    const fit = this.queriesFitIn.get(name) ?? this.queryFinders(name).every(compiles);
    this.queriesFitIn.set(name, fit);
    return fit;
  }
}

function compiles(find: RegionFinder): boolean {
  try {
    find(NO_SOURCE);
    return true;
  } catch (error) {
    if (error instanceof PatternError) return false;
    throw error;
  }
}
