import { describe, expect, test } from 'vitest';
import { transform } from '../../src/index.js';
import { LANGUAGES } from '../../src/source-code/languages.js';
import { scratch } from '../support/command.js';
import { feed, jobStage, latin1 } from '../support/streams.js';

const SCRIPT = {
  source: `import a from 'm';\n/** doc */\nfunction f(p) { g(\`s\${h("t\\n")}u\`); p.k(); } // note\nconst i = () => require('r');`,
  comments: '/** doc */|// note',
  strings: 'm|s|t\\n|u|r',
  'doc-strings': '/** doc */',
  imports: "import a from 'm';|require('r')",
  'function-names': 'f|i',
  'function-calls': 'g|h|k|require',
  identifiers: 'a|f|p|g|h|p|k|i|require',
};

const TYPED = {
  ...SCRIPT,
  source: `${SCRIPT.source}\ninterface T { m(): void }`,
  'function-names': 'f|i|m',
  identifiers: `${SCRIPT.identifiers}|T|m`,
};

const SAMPLES = {
  python: {
    source:
      '# top\n"""mod"""\nfrom m import a\ndef f(p):\n    """doc"""\n    g(f"s{p}t\\n")  # note\n    "no doc"\n    p.k()\n',
    comments: '# top|# note',
    strings: 'mod|doc|s|t\\n|no doc',
    'doc-strings': 'mod|doc',
    imports: 'from m import a',
    'function-names': 'f',
    'function-calls': 'g|k',
    identifiers: 'm|a|f|p|g|p|p|k',
  },
  javascript: SCRIPT,
  typescript: TYPED,
  tsx: { ...TYPED, source: `${TYPED.source}\n<b>text</b>;`, identifiers: `${TYPED.identifiers}|b|b` },
  go: {
    source: 'package m\n\nimport "i"\n\n// doc\n// more\nfunc f(p T) {\n\tg("s\\n", `t`) // note\n\tp.k()\n}\n',
    comments: '// doc|// more|// note',
    strings: 'i|s\\n|t',
    'doc-strings': '// doc|// more',
    imports: 'import "i"',
    'function-names': 'f',
    'function-calls': 'g|k',
    identifiers: 'm|f|p|T|g|p|k',
  },
  rust: {
    source: 'use m::a;\n/// doc\nfn f(p: T) { g("s\\n", r#"t"#); p.k::<U>(); m::h(); v!(); } // note\n',
    comments: '/// doc|// note',
    strings: 's\\n|t',
    'doc-strings': '/// doc',
    imports: 'use m::a;',
    'function-names': 'f',
    'function-calls': 'g|k|h|v',
    identifiers: 'm|a|f|p|T|g|p|k|U|m|h|v',
  },
  java: {
    source: 'import m.A;\n/** doc */\nclass C { void f(T p) { g("s\\n"); p.k(); } /* note */ }\n',
    comments: '/** doc */|/* note */',
    strings: 's\\n',
    'doc-strings': '/** doc */',
    imports: 'import m.A;',
    'function-names': 'f',
    'function-calls': 'g|k',
    identifiers: 'm|A|C|f|T|p|g|p|k',
  },
  csharp: {
    source: 'using M;\n/// doc\nclass C { void F(T p) { G("s\\n", @"v", $"t{p}u"); p.K<T>(); } } // note\n',
    comments: '/// doc|// note',
    strings: 's\\n|v|t|u',
    'doc-strings': '/// doc',
    imports: 'using M;',
    'function-names': 'F',
    'function-calls': 'G|K',
    identifiers: 'M|C|F|T|p|G|p|p|K|T',
  },
  cpp: {
    source: '#include <m>\n/// doc\nvoid C::f(T p) { g(L"s\\n", R"(t)"); p.k(); n::h(); } // note\n',
    comments: '/// doc|// note',
    strings: 's\\n|t',
    'doc-strings': '/// doc',
    imports: '#include <m>',
    'function-names': 'f',
    'function-calls': 'g|k|h',
    identifiers: 'C|f|T|p|g|p|k|n|h',
  },
  bash: {
    source: '#!/bin/sh\nsource m\nf() { g "s$p t" \'u\'; } # note\nv=1\n',
    comments: '# note',
    strings: 's| t|u',
    imports: 'source m',
    'function-names': 'f',
    'function-calls': 'source|g',
    identifiers: 'f|p|v',
  },
};

describe.each(Object.entries(LANGUAGES))('%s', (language, { queries }) => {
  test.each(Object.keys(queries))('%s', (syntax) => {
    const { source, [syntax]: expected } = SAMPLES[language];
    for (const text of [source, source.replaceAll('\n', '\r\n')]) {
      expect(transform(text, { language, syntax, onlyMatching: true }).slice(0, -1).split('\n').join('|')).toBe(
        expected,
      );
    }
  });
});

test('offsets are right after text outside ASCII, and after bytes that are not UTF-8', () => {
  const source = (word) =>
    Buffer.concat([Buffer.from('é = "🤔'), Buffer.of(0xff, 0xe2, 0x82), Buffer.from(` old" # ${word}\r\nold = 1`)]);
  const stage = jobStage({ language: 'python', syntax: 'comments', scope: 'old$', replace: 'new' });
  expect(latin1(feed(stage, source('old'), [3]))).toBe(latin1(source('new')));
});

test('code with syntax errors is still handled', () => {
  expect(transform('def (:\n  x = ] # a\n', { language: 'python', syntax: 'comments', upper: true })).toBe(
    'def (:\n  x = ] # A\n',
  );
});

test("a query's nested captures act once, and those of its predicates not at all", () => {
  const query = '((call function: (_) @_f arguments: (_ (integer) @n) @all) (#eq? @_f "f"))';
  expect(transform('f(1, 2); g(3)', { language: 'python', query, replace: '<$0>' })).toBe('f<(1, 2)>; g(3)');
});

test.each([
  [
    { language: 'python', query: '(call (nope)) @c' },
    { message: expect.stringContaining('nope'), span: { start: 7, end: 8 } },
  ],
  [{ language: 'python', query: '(call)' }, { message: expect.stringContaining('captures nothing') }],
  [{ language: 'bash', syntax: 'doc-strings' }, { message: expect.stringContaining('bash has no doc-strings') }],
  [{ language: 'cobol', syntax: 'comments' }, { message: expect.stringContaining('--language takes') }],
  [{ syntax: 'comments' }, { message: expect.stringContaining('--language') }],
  [{ language: 'go', syntax: 'comments', maxBuffer: 2 }, { code: 'max-buffer' }],
])('%j is refused', (options, error) => {
  expect(() => transform('abc', { ...options, upper: true })).toThrow(expect.objectContaining(error));
});

test('a walk takes each file in its own language, and skips the others', async () => {
  const dir = scratch({ 'a.py': 'x # x\n', 'b.rs': 'x // x\n', 'c.txt': 'x # x\n' });
  expect(await dir.run(['--syntax', 'comments', 'x', 'y', '.'])).toEqual({
    stdout: 'x # y\nx // y\n',
    stderr: '',
    status: 0,
  });
  expect((await dir.run(['--syntax', 'comments', '--language', 'rust', 'x', 'y', '.'])).stdout).toBe('x // y\n');
  expect(await dir.run(['--syntax', 'comments', 'x', 'y', 'c.txt'])).toMatchObject({
    stderr: expect.stringContaining('c.txt'),
    status: 2,
  });
});
