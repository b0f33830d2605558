import { describe, expect, test } from 'vitest';
import { transform } from '../../src/index.js';
import { languageOfShebang } from '../../src/source-code/detect.js';
import { kindsOf } from '../../src/source-code/kinds.js';
import { LANGUAGES } from '../../src/source-code/languages/index.js';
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

  c: {
    source: '#include <m>\n/** doc */\nchar **f(T *class) { g("s"); class->k(); }\n',
    comments: '/** doc */',
    strings: 's',
    'doc-strings': '/** doc */',
    imports: '#include <m>',
    'function-names': 'f',
    'function-calls': 'g|k',
    identifiers: 'f|T|class|g|class|k',
  },
  ruby: {
    source: '#!/bin/ruby\nrequire \'m\'\nclass C\n# doc\ndef self.f; g "s#{@x}t\\n", %w[u v]; end; end # note\n',
    comments: '# doc|# note',
    strings: 'm|s|t\\n|u|v',
    'doc-strings': '# doc',
    imports: "require 'm'",
    'function-names': 'f',
    'function-calls': 'require|g',
    identifiers: 'require|C|f|g|@x',
  },
  php: {
    source: `<?php use M;\n/** doc */ function f() { g("s{$x}t\\n", 'u'); $p?->k(); } # note\n`,
    comments: '/** doc */|# note',
    strings: 's|t\\n|u',
    'doc-strings': '/** doc */',
    imports: 'use M;',
    'function-names': 'f',
    'function-calls': 'g|k',
    identifiers: 'M|f|g|x|p|k',
  },
  css: {
    source: '@import "m";\n.a { --k: 1px "s"; b: var(--k) } /* note */',
    comments: '/* note */',
    strings: 'm|s',
    imports: '@import "m";',
    'function-calls': 'var',
    identifiers: 'a|--k|b|var|--k',
    keys: '--k|b',
    values: '1px|s|var(--k)',
  },
  json: {
    source: '{"k": [1, "s\\n", {"l": null}]} // note\n',
    comments: '// note',
    strings: 'k|s\\n|l',
    keys: 'k|l',
    values: '1|s\\n|null',
  },
  yaml: {
    source: `k: &a v # note\n"l": [1, 's', {m: *a}]\nn:\n  - | # head\n    t\n`,
    comments: '# note|# head',
    strings: 'v|l|s|    t',
    identifiers: 'a|a',
    keys: 'k|l|m|n',
    values: 'v|1|s|    t',
  },
  toml: {
    source: `[t."q"]\nk = """s""" # note\nl = [1, 'u', {m = true}]\n`,
    comments: '# note',
    strings: 'q|s|u',
    keys: 't|q|k|l|m',
    values: 's|1|u|true',
  },
  hcl: {
    source: 'r "n" {\nk = "s" # note\nl = [1, {m = x.y}]\no = f(2)\n}\n',
    comments: '# note',
    strings: 'n|s',
    'function-calls': 'f',
    identifiers: 'r|k|l|m|x|y|o|f',
    keys: 'k|l|m|o',
    values: 's|1|x.y|f(2)',
  },
};

const found = (text, options) =>
  transform(text, { ...options, onlyMatching: true })
    .slice(0, -1)
    .split('\n')
    .join('|');

describe.each(Object.entries(SAMPLES))('%s', (language, { source, ...regions }) => {
  test.each(Object.entries(regions))('%s', (syntax, expected) => {
    for (const text of [source, source.replaceAll('\n', '\r\n')])
      expect(found(text, { language, syntax })).toBe(expected);
  });

  if (!kindsOf(LANGUAGES[language]).includes('code')) return;
  test('code spares comments and strings', () => {
    const changed = transform(source, { language, syntax: 'code', scope: '\\b(note|doc|s|k|p)\\b', replace: 'z' });
    expect(changed).toBe(source.replace(/\b[kp]\b/g, 'z'));
  });
});

test.each([
  ['python', 'functions', '', '@d\ndef f(): pass', '\ndef g(): pass'],
  ['python', 'classes', 'class g: pass\n', '@d\nclass f: pass', ''],
  ['javascript', 'functions', '', 'function f() {}', ' // note\n[].map(() => 1)'],
  ['javascript', 'functions', 'const g = () => 1, ', 'f = () => 2', ';'],
  ['typescript', 'functions', 'class C { @c g() {} ', '@d @e f() {}', ' }'],
  ['tsx', 'classes', 'class g {} ', '@d export class f {}', ''],
  ['go', 'functions', 'package m\n', 'func (c C) f() {}', '\nfunc g() {}'],
  ['go', 'classes', 'package m\ntype (g struct{}; ', 'f struct{}', ')'],
  ['rust', 'functions', 'fn g() {} ', '#[t] /* c */ #[u] fn f() {}', ''],
  ['rust', 'classes', 'struct g; ', 'impl<T> f<T> {}', ''],
  ['java', 'functions', 'class C { ', '@T void f() {}', ' void g() {} }'],
  ['csharp', 'classes', 'class g {} ', '[D] class f {}', ''],
  ['c', 'functions', 'int f(); ', 'char **f(int g) {}', ' int g(int f) {}'],
  ['c', 'classes', 'struct f *p; ', 'typedef struct { int a; } f;', ''],
  ['cpp', 'functions', 'void f::g() {} ', 'template <class T> T &C::f() {}', ''],
  ['bash', 'functions', 'g() { f; }; ', 'f() { g; }', ''],
  ['ruby', 'functions', 'def g; end; ', 'def self.f; end', ''],
  ['php', 'functions', '<?php function g() {} ', '#[T] function f() {}', ''],
])('%s %s are taken whole, by name', (language, kind, before, definition, after) => {
  const options = { language, syntax: `${kind}~^f$`, scope: '(?s).+', replace: '<>' };
  expect(transform(before + definition + after, options)).toBe(`${before}<>${after}`);
});

test('a function without a name counts only when no name is asked for', () => {
  expect(found('g(() => 1)', { language: 'js', syntax: 'functions' })).toBe('() => 1');
  expect(found('g(() => 1)', { language: 'js', syntax: 'functions~.*' })).toBe('');
});

test.each([
  ['#!/usr/bin/python3.11', 'python'],
  ['#! /bin/sh -e\r\n', 'bash'],
  ['#!/usr/bin/env -S -u ruby A=1 node --flag', 'javascript'],
  ['#!/usr/bin/env -Sruby -w', 'ruby'],
  ['#!/usr/bin/perl', undefined],
  ['#!/usr/bin/env', undefined],
  ['# !/bin/sh', undefined],
])('%j is %s', (line, language) => {
  expect(languageOfShebang(Buffer.from(line))).toBe(language);
});

test('a #! line gives the language of a stream, however that is cut', () => {
  const stage = jobStage({ syntax: 'comments', scope: 'old', replace: 'new' });
  expect(latin1(feed(stage, Buffer.from('#!/bin/sh\nold # old'), [1, 4]))).toBe('#!/bin/sh\nold # new');
});

test('a walk knows scripts and well-known names, and skips languages that lack the kind', async () => {
  const dir = scratch({ Gemfile: 'x # x\n', 'a.json': '{"x": 1}\n', notes: 'x\n', tool: '#!/bin/sh\nx # x\n' });
  expect(await dir.run(['--syntax', 'code', 'x', 'y', '.'])).toEqual({
    stdout: 'y # x\n#!/bin/sh\ny # x\n',
    stderr: '',
    status: 0,
  });
  expect(await dir.run(['--syntax', 'code', 'x', 'y', 'a.json'])).toMatchObject({
    stderr: expect.stringContaining('json has no code'),
    status: 2,
  });
});

test('a walk skips the languages that a query does not fit, unless it fits none', async () => {
  const dir = scratch({ 'a.json': '[1]\n', 'b.c': 'int a = 1;\n', 'c.h': 'class A { int a = 1; };\n' });
  const stdout = 'int a = 2;\nclass A { int a = 2; };\n';
  expect(await dir.run(['--query', '(number_literal) @n', '1', '2', '.'])).toEqual({ stdout, stderr: '', status: 0 });
  expect((await dir.run(['--language', 'c', '--syntax', 'code', '1', '2', '.'])).stdout).toBe(stdout);
  expect((await dir.run(['--query', '(nope) @n', '1', '2', '.'])).status).toBe(2);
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
  [{ language: 'go', syntax: 'comments~a' }, { message: expect.stringContaining('after functions or classes') }],
  [{ language: 'go', syntax: 'functions~(' }, { code: 'syntax' }],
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
