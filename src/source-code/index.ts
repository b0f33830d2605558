// `--syntax` and `--query`: the regions are parts of source code.
import { extname } from 'node:path';
import { ByteBuffer } from '../base/byte-buffer.js';
import { OptionError } from '../base/errors.js';
import { checkHeld } from '../base/sizes.js';
import type { Narrowing } from '../transform/recipe.js';
import { LANGUAGES, type Language } from './languages.js';
import { SYNTAX_KINDS, type SyntaxKind } from './names.js';
import { findRegions } from './parse-source.js';
import { unionOf } from './regions.js';

export interface SourceOptions {
  readonly kinds: readonly string[];
  readonly queries: readonly string[];
  readonly language: string | undefined;
}

const languages = new Map<string, Language>(Object.entries(LANGUAGES));
const NAMES = [...languages.keys()].join(', ');

export class SourceScope {
  private readonly kinds: readonly SyntaxKind[];
  private readonly queries: readonly string[];
  private readonly language: string | undefined;

  constructor({ kinds, queries, language }: SourceOptions) {
    this.kinds = kinds.map(kindNamed);
    this.queries = queries;
    if (kinds.length + queries.length === 0) throw new OptionError('the list for --syntax or --query is empty');
    if (language === undefined) return;
    this.language = languages.has(language) ? language : languageOf(`file.${language}`);
    if (!this.language) throw new OptionError(`--language takes a file ending or one of ${NAMES}, not '${language}'`);
    const { grammar } = this.resolve(undefined);
    for (const query of queries) findRegions(grammar, query, new Uint8Array(0));
  }

  /** Whether a file that was found in a directory is of a language that this scope is for. */
  suits(path: string): boolean {
    const name = languageOf(path);
    return name !== undefined && (this.language ?? name) === name && this.queriesFor(name).length > 0;
  }

  /** Throws if the input's language is unknown, or has none of the kinds. */
  resolve(path: string | undefined): { grammar: string; queries: readonly string[] } {
    const name = this.language ?? (path === undefined ? undefined : languageOf(path));
    const language = name && languages.get(name);
    if (!language)
      throw new OptionError(`the language is not known from a file name; give --language, one of ${NAMES}`);
    const queries = this.queriesFor(name);
    if (queries.length > 0) return { grammar: language.grammar, queries };
    throw new OptionError(
      `${name} has no ${this.kinds.join(' or ')}; it has ${Object.keys(language.queries).join(', ')}`,
    );
  }

  readonly narrowing: Narrowing = (inner, { path, untouched, maxBuffer }) => {
    const { grammar, queries } = this.resolve(path);
    const source = new ByteBuffer();
    return {
      write(bytes, from, to) {
        source.write(bytes, from, to);
        checkHeld(source.length, maxBuffer, 'the source file, which must be parsed whole,');
      },
      end() {
        const regions = unionOf(queries.map((query) => findRegions(grammar, query, source.view())));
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

  private queriesFor(name: string): string[] {
    return [...this.kinds.flatMap((kind) => languages.get(name)?.queries[kind] ?? []), ...this.queries];
  }
}

function kindNamed(name: string): SyntaxKind {
  const kind = SYNTAX_KINDS.find((each) => each === name);
  if (!kind) throw new OptionError(`--syntax takes one of ${SYNTAX_KINDS.join(', ')}, not '${name}'`);
  return kind;
}

function languageOf(path: string): string | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return [...languages].find(([, { extensions }]) => extensions.includes(extension))?.[0];
}
