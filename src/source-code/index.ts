// `--syntax` and `--query`: the regions are parts of source code.
import { extname } from 'node:path';
import { ByteBuffer } from '../base/byte-buffer.js';
import { OptionError } from '../base/errors.js';
import { checkHeld } from '../base/sizes.js';
import type { Narrowing } from '../transform/recipe.js';
import { LANGUAGES, type Language } from './languages.js';
import { SYNTAX_KINDS } from './names.js';
import { findRegions } from './parse-source.js';

export interface SourceOptions {
  readonly syntax?: string;
  readonly query?: string;
  readonly language?: string;
}

const languages = new Map<string, Language>(Object.entries(LANGUAGES));
const NAMES = [...languages.keys()].join(', ');

export class SourceScope {
  constructor(private readonly options: SourceOptions) {
    const { syntax, language } = options;
    if (syntax !== undefined && !SYNTAX_KINDS.some((kind) => kind === syntax)) {
      throw new OptionError(`--syntax takes one of ${SYNTAX_KINDS.join(', ')}, not '${syntax}'`);
    }
    if (language === undefined) return;
    const { grammar, query } = this.resolve(undefined);
    if (options.query !== undefined) findRegions(grammar, query, new Uint8Array(0));
  }

  /** Whether a file that was found in a directory is of a language that this scope is for. */
  suits(path: string): boolean {
    const name = languageOf(path);
    return name !== undefined && (this.options.language ?? name) === name && this.queryFor(name) !== undefined;
  }

  /** Throws if the input's language is unknown, or lacks the kind. */
  resolve(path: string | undefined): { grammar: string; query: string } {
    const name = this.options.language ?? (path === undefined ? undefined : languageOf(path));
    if (name === undefined)
      throw new OptionError(`the language is not known from a file name; give --language, one of ${NAMES}`);
    const language = languages.get(name);
    if (!language) throw new OptionError(`--language takes one of ${NAMES}, not '${name}'`);
    const query = this.queryFor(name);
    if (query === undefined)
      throw new OptionError(
        `${name} has no ${this.options.syntax}; it has ${Object.keys(language.queries).join(', ')}`,
      );
    return { grammar: language.grammar, query };
  }

  readonly narrowing: Narrowing = (inner, { path, untouched, maxBuffer }) => {
    const { grammar, query } = this.resolve(path);
    const source = new ByteBuffer();
    return {
      write(bytes, from, to) {
        source.write(bytes, from, to);
        checkHeld(source.length, maxBuffer, 'the source file, which must be parsed whole,');
      },
      end() {
        const bounds = [0, ...findRegions(grammar, query, source.view()), source.length];
        for (let index = 1; index < bounds.length; index++) {
          const sink = index % 2 === 0 ? inner : untouched;
          sink.write(source.bytes, bounds[index - 1], bounds[index]);
          sink.end();
        }
        source.length = 0;
      },
    };
  };

  private queryFor(name: string): string | undefined {
    const kind = SYNTAX_KINDS.find((each) => each === this.options.syntax);
    return kind ? languages.get(name)?.queries[kind] : this.options.query;
  }
}

function languageOf(path: string): string | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return [...languages].find(([, { extensions }]) => extensions.includes(extension))?.[0];
}
