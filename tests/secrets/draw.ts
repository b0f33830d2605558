// Draws fake tokens from a format's own pattern, so that a new row is tested as it stands.

const PIECE = /\(\?(?:<?[=!]|[:>])|\[(?:\\.|[^\]])+\]|\\.|\{[\d,]+\}|./g;
const PRINTABLE = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));

const toJavaScript = (source) =>
  source.replaceAll('[\\h', '[0-9a-fA-F').replaceAll('\\h', '[0-9a-fA-F]').replaceAll('(?>', '(?:');

function countsOf(quantifier) {
  const [least, most = least] = ({ '?': '{0,1}', '*': '{0,}', '+': '{1,}' }[quantifier] ?? quantifier)
    .slice(1, -1)
    .split(',');
  return [Number(least), most === '' ? Number(least) + 9 : Number(most)];
}

/** Consumes pieces up to the end of their group. Look-arounds draw nothing. */
function drawerOf(pieces, below) {
  const branches = [[]];
  for (let piece = pieces.shift(); piece !== undefined && piece !== ')'; piece = pieces.shift()) {
    const branch = branches.at(-1);
    if (piece === '|') branches.push([]);
    else if (piece[0] === '(') {
      const group = drawerOf(pieces, below);
      branch.push(piece === '(?:' ? group : () => '');
    } else if (/^[?*+{]/.test(piece)) {
      const [one, [least, most]] = [branch.pop(), countsOf(piece)];
      branch.push(() => Array.from({ length: least + below(most - least + 1) }, one).join(''));
    } else {
      const one = new RegExp(piece);
      const members = PRINTABLE.filter((character) => one.test(character));
      branch.push(() => members[below(members.length)]);
    }
  }
  return () => branches[below(branches.length)].map((draw) => draw()).join('');
}

/** `count` pairs of a prefix and a rest, which together match the format. */
export function drawTokens([name, , prefix, rest], count) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
  const drawers = [prefix, rest].map((source) => drawerOf(toJavaScript(source).match(PIECE), below));
  const whole = new RegExp(`^${toJavaScript(prefix + rest)}$`);
  const drawn = Array.from({ length: count * 20 }, () => drawers.map((draw) => draw()));
  const tokens = drawn.filter((parts) => whole.test(parts.join(''))).slice(0, count);
  if (tokens.length < count) throw new Error(`too few tokens match ${name}`);
  return tokens;
}
