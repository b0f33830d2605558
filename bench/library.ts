// Times the built library on strings, beside V8's RegExp.
import { pathToFileURL } from 'node:url';
import { median, printHead, printRow } from './measure.js';

const r = String.raw;
const RUNS = 7;

type Work = (text: string) => unknown;

/** Each work's median time for all of `texts`, in milliseconds. They take turns. */
function race(works: readonly Work[], texts: readonly string[]): number[] {
  const rounds = Array.from({ length: RUNS }, () =>
    works.map((work) => {
      const start = performance.now();
      texts.map((text) => work(text));
      return performance.now() - start;
    }),
  );
  return works.map((_, index) => median(rounds.map((round) => round[index])));
}

export async function measureLibrary(logs: string, cyrillic: string): Promise<void> {
  const { Regex, transform }: typeof import('../src/index.js') = await import(pathToFileURL('dist/lib/index.js').href);
  printHead('library, beside RegExp', 'line by line', 'whole text');
  for (const [name, text, scope, replace] of [
    ['logs', logs, r`(\d{4})-(\d\d)-(\d\d) `, '$3/$2/$1 '],
    ['Cyrillic', cyrillic, '([А-Я])([а-я]+)', '$2$1'],
  ]) {
    const [regex, first, every] = [new Regex(scope), new RegExp(scope, 'u'), new RegExp(scope, 'gu')];
    const lines = text.split('\n');
    const calls: [name: string, ours: Work, theirs: Work, seesAll?: true][] = [
      ['isMatch', (each) => regex.isMatch(each), (each) => first.test(each)],
      ['find', (each) => regex.find(each)?.start, (each) => first.exec(each)?.index],
      ['captures', (each) => regex.captures(each)?.get(2)?.text, (each) => first.exec(each)?.[2]],
      ['replaceAll', (each) => regex.replaceAll(each, replace), (each) => each.replace(every, replace), true],
      ['transform', (each) => transform(each, { scope, replace }), (each) => each.replace(every, replace), true],
    ];
    for (const [call, ours, theirs, seesAll] of calls) {
      const ratioOn = (texts: readonly string[]) => {
        if (texts.some((each) => ours(each) !== theirs(each))) throw new Error(`${call}: our result is not RegExp's`);
        const [ourTime, theirTime] = race([ours, theirs], texts);
        return `${(theirTime / ourTime).toFixed(2)}x`;
      };
      printRow(`\`${call}\`, ${name}`, ratioOn(lines), seesAll ? ratioOn([text]) : '');
    }
  }
}
