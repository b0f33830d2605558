// Makes the benchmark's input from a seed: prose in three scripts, and logs.
import { closeSync, openSync, writeSync } from 'node:fs';

export type Kind = 'prose' | 'cyrillic' | 'chinese' | 'logs';

/** A block this large is repeated. It is well beyond what a branch predictor can learn. */
const BLOCK = 4 << 20;
export const NAMES =
  'Abigail Bartholomew Cornelius Dorothea Eleanor Fitzgerald Gwendolyn Horatio Isadora Jeremiah Katharine Leopold Marguerite Nathaniel Octavia Percival'.split(
    ' ',
  );

class Random {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  /** Early items are far likelier, as common words and letters are. */
  skewed<Item>(items: readonly Item[]): Item {
    return items[Math.floor((items.length + 1) ** (this.below(10_000) / 10_000)) - 1];
  }

  text(alphabet: string, length: number): string {
    return Array.from({ length }, () => alphabet[this.below(alphabet.length)]).join('');
  }
}

function vocabulary(random: Random, letters: string): string[] {
  const word = (rank: number) => random.text(letters, 1 + Math.floor(Math.log10(10 * rank + 10)) + random.below(4));
  return Array.from({ length: 8000 }, (_, rank) => word(rank));
}

const LATIN = 'eeeeeeettttaaaaoooiiinnnssshhhrrrddllcumwfgypbvk';
const CYRILLIC = 'ооооееееааааиииннтттсссррввллкмдпуяыьгзбчйхжшю';

function proseLines(random: Random, letters: string, names: readonly string[], fullName: string): () => string {
  const words = vocabulary(random, letters);
  const word = () => {
    const [roll, plain] = [random.below(1000), random.skewed(words)];
    if (roll < 1) return fullName;
    if (roll < 8) return random.skewed(names);
    if (roll < 10) return `${plain}ing`;
    if (roll < 25) return `"${plain} ${random.skewed(words)}"`;
    if (roll < 90) return plain[0].toUpperCase() + plain.slice(1);
    return roll < 220 ? plain + random.text(',,,..;!?', 1) : plain;
  };
  return () => Array.from({ length: 6 + random.below(10) }, word).join(' ');
}

const HAN = Array.from({ length: 3000 }, (_, rank) => String.fromCodePoint(0x4e00 + ((rank * 7919) % 20_000)));

/** No spaces, full-width punctuation, and now and then a number or a name. */
function chineseLines(random: Random): () => string {
  const piece = () => {
    const roll = random.below(1000);
    if (roll < 2) return '孙悟空';
    if (roll < 12) return String(random.below(2000));
    return roll < 110 ? random.text('，，，。。、！？', 1) : random.skewed(HAN);
  };
  return () => Array.from({ length: 20 + random.below(40) }, piece).join('');
}

/** Distinct words of five letters or more, from all over the vocabulary of the prose with this seed. */
export function dictionary(seed: number, count: number): string[] {
  const words = [...new Set(vocabulary(new Random(seed), LATIN))].filter((word) => word.length >= 5);
  return Array.from({ length: count }, (_, index) => words[Math.floor((index * words.length) / count)]);
}

function logLines(random: Random): () => string {
  const words = vocabulary(random, LATIN);
  const word = () => random.skewed(words);
  const digits = (count: number) => random.text('0123456789', count);
  const fields = [
    word,
    () => `${word()}=${digits(1 + random.below(5))}`,
    () => `${word()}.${word()}.${word()}:`,
    () => `/${word()}/${word()}`,
    () => Array.from({ length: 4 }, () => random.below(256)).join('.'),
    () => `blk_${digits(18)}`,
    () => [8, 4, 4, 4, 12].map((length) => random.text('0123456789abcdef', length)).join('-'),
    () => `${word()}@${word()}.example`,
  ];
  const field = () => (random.below(2) ? word() : random.skewed(fields)());
  const secret = () => (random.below(5000) === 0 ? ` ghp_${random.text('abcdefXYZ0123456789', 36)}` : '');
  return () => {
    const time = `2026-0${1 + random.below(9)}-1${digits(1)} 1${digits(1)}:2${digits(1)}:3${digits(1)},${digits(3)}`;
    const level = random.skewed(['INFO ', 'INFO ', 'WARN ', 'ERROR']);
    const padding = random.below(8) === 0 ? ' '.repeat(1 + random.below(4)) : '';
    return `${time} ${level} [${word()}] ${Array.from({ length: 6 + random.below(14) }, field).join(' ')}${secret()}${padding}`;
  };
}

export function makeBlock(kind: Kind, seed: number): Buffer {
  const random = new Random(seed);
  const nextLine = {
    prose: () => proseLines(random, LATIN, NAMES, 'Abigail Thornton'),
    cyrillic: () => proseLines(random, CYRILLIC, ['Анна', 'Борис'], 'Анна Каренина'),
    chinese: () => chineseLines(random),
    logs: () => logLines(random),
  }[kind]();
  const lines: Buffer[] = [];
  for (let size = 0; size < BLOCK; size += lines[lines.length - 1].length) lines.push(Buffer.from(`${nextLine()}\n`));
  return Buffer.concat(lines);
}

/** Repeats the whole lines of `block` up to about `size` bytes. */
export function writeInput(path: string, block: Buffer, size: number): string {
  const fd = openSync(path, 'w');
  for (let left = size; left > 0; left -= block.length)
    writeSync(fd, block, 0, block.lastIndexOf('\n', left) + 1 || block.length);
  closeSync(fd);
  return path;
}
