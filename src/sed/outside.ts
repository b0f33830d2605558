// The commands that reach outside the two spaces: to files, to a shell, and to the text that waits for the cycle's end.
import type { LineWriter } from './lines.js';
import type { Action } from './script.js';
import { runInShell } from './shell.js';
import type { SideFiles } from './side-files.js';
import type { Space } from './space.js';

export class Outside {
  /** The texts of `a` and `R`, and the paths of `r`. */
  private readonly appends: (Uint8Array | string)[] = [];

  /** @param printer Has the output of the moment, which changes with the file under `-i`. */
  constructor(
    private readonly files: SideFiles,
    private readonly printer: { readonly output: LineWriter },
    private readonly delimiter: number,
  ) {}

  execute(action: Action, pattern: Space): void {
    switch (action.name) {
      case 'a':
        this.appends.push(action.text);
        break;
      case 'r':
        this.appends.push(action.path);
        break;
      case '0r':
        this.files.copy(action.path, this.printer.output);
        break;
      case 'R': {
        const line = this.files.nextLineOf(action.path);
        if (line) this.appends.push(line);
        break;
      }
      case 'w':
        this.writeTo(action.path, pattern);
        break;
      case 'W':
        this.writeTo(action.path, pattern, pattern.findFirstLineEnd(this.delimiter));
        break;
      case 'e':
        if (action.text.length === 0) this.runSpace(pattern);
        else this.print(this.outputOf(action.text.subarray(0, -1)));
        break;
    }
  }

  /** Writes the space up to `end`, or all of it for -1. */
  writeTo(path: string, space: Space, end = -1): void {
    // The file may be standard output, where earlier lines must come first.
    this.printer.output.flush();
    this.files.write(path, space, end < 0 ? space.end : end);
  }

  /** The space is a shell command, and gives way to its output. */
  runSpace(space: Space): void {
    const result = this.outputOf(space.bytes.subarray(space.start, space.end));
    space.clear();
    space.append(result, 0, result.length - (result.at(-1) === this.delimiter ? 1 : 0));
  }

  writeAppended(): void {
    if (this.appends.length === 0) return;
    const { output } = this.printer;
    for (const appended of this.appends.splice(0)) {
      output.payDelimiter();
      if (typeof appended === 'string') this.files.copy(appended, output);
      else this.print(appended);
    }
  }

  dropAppended(): void {
    this.appends.length = 0;
  }

  private outputOf(command: Uint8Array): Uint8Array {
    this.files.flush();
    return runInShell(command);
  }

  private print(text: Uint8Array): void {
    this.printer.output.writeText(text, 0, text.length);
  }
}
