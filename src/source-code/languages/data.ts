// JSON, YAML and TOML. A value is a scalar at any depth, so that the keys inside a value are no part of it.
import { type Language, r } from './language.js';

const JSON_SCALAR = '[(string) @_quoted (number) @it (true) @it (false) @it (null) @it]';

export const json: Language = {
  extensions: ['json', 'jsonc', 'jsonl', 'ndjson', 'geojson', 'webmanifest'],
  fileNames: ['.babelrc', '.jshintrc', 'composer.lock', 'Pipfile.lock', 'flake.lock'],
  grammar: 'json',
  queries: {
    comments: '(comment) @it',
    strings: '(string) @_quoted',
    keys: '(pair key: (string) @_quoted)',
    values: `(pair value: ${JSON_SCALAR}) (array ${JSON_SCALAR}) (document ${JSON_SCALAR})`,
  },
};

const YAML_QUOTED = '[(double_quote_scalar) (single_quote_scalar)] @_quoted';
const YAML_SCALAR = `[(plain_scalar) @it ${YAML_QUOTED}]`;

const yamlValues = (scalar: string): string =>
  ['block_mapping_pair value:', 'flow_pair value:', 'block_sequence_item', 'flow_sequence', 'document']
    .map((place) => `(${place} (flow_node ${scalar}))`)
    .concat('(block_scalar) @_block_scalar')
    .join(' ');

export const yaml: Language = {
  extensions: ['yaml', 'yml'],
  fileNames: ['.clang-format', '.clang-tidy', 'CITATION.cff'],
  grammar: 'yaml',
  queries: {
    comments: '(comment) @it',
    strings: `${YAML_QUOTED} ${yamlValues('(plain_scalar (string_scalar)) @it')}`,
    identifiers: '[(anchor_name) (alias_name)] @it',
    keys: ['block_mapping_pair key:', 'flow_pair key:', 'flow_mapping']
      .map((place) => `(${place} (flow_node ${YAML_SCALAR}))`)
      .join(' '),
    values: yamlValues(YAML_SCALAR),
  },
};

const TRIPLE_QUOTE = r`"^(\"\"\"|''')"`;
const TOML_STRINGS = `((string) @_quoted (#not-match? @_quoted ${TRIPLE_QUOTE}))
  ((string) @_triple_quoted (#match? @_triple_quoted ${TRIPLE_QUOTE}))`;

export const toml: Language = {
  extensions: ['toml'],
  fileNames: ['Cargo.lock', 'Pipfile', 'poetry.lock', 'uv.lock'],
  grammar: 'toml',
  queries: {
    comments: '(comment) @it',
    strings: `${TOML_STRINGS} (quoted_key) @_quoted`,
    keys: '(bare_key) @it (quoted_key) @_quoted',
    values: `${TOML_STRINGS} [(integer) (float) (boolean) (offset_date_time) (local_date_time) (local_date) (local_time)] @it`,
  },
};
