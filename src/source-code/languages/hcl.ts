import type { Language } from './language.js';

const VALUE = `[(expression (literal_value [(string_lit) @_quoted (numeric_lit) @it (bool_lit) @it (null_lit) @it]))
  (expression (template_expr [(quoted_template) @_quoted (heredoc_template [(template_literal) (template_interpolation)] @it)]))
  (expression [(variable_expr) (function_call) (operation) (conditional) (for_expr) (expression)]) @it]`;

export const hcl: Language = {
  extensions: ['hcl', 'tf', 'tfvars', 'tofu', 'nomad'],
  grammar: 'hcl',
  literals: '[(string_lit) (template_literal) (quoted_template_start) (quoted_template_end)] @it',
  queries: {
    comments: '(comment) @it',
    strings: '(template_literal) @it',
    'function-calls': '(function_call (identifier) @it)',
    identifiers: '(identifier) @it',
    keys: `(attribute (identifier) @it)
      (object_elem key: (expression [(variable_expr) @it (literal_value (string_lit) @_quoted)]))`,
    values: `(attribute ${VALUE}) (object_elem val: ${VALUE}) (tuple ${VALUE}) (object_elem key: (_) @_omit) (comment) @_omit`,
  },
};
