import type { Language } from './language.js';

export const css: Language = {
  extensions: ['css'],
  grammar: 'css',
  literals: '(string_value) @it',
  queries: {
    comments: '[(comment) (js_comment)] @it',
    strings: '(string_value) @_quoted',
    imports: '(import_statement) @it',
    'function-calls': '(function_name) @it',
    identifiers: `[(class_name) (id_name) (tag_name) (property_name) (keyframes_name) (function_name)] @it
      ((plain_value) @it (#match? @it "^--"))`,
    keys: '(property_name) @it',
    values: `(declaration (string_value) @_quoted) (declaration [(plain_value) (integer_value) (float_value) (color_value)
      (call_expression) (binary_expression) (parenthesized_value) (grid_value)] @it)`,
  },
};
