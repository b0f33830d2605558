// How a report is spelled. Each format is written piece by piece, so that no finding is held.
import { relative, sep } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };

export interface Finding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly rule: string;
}

export interface ReportFormat {
  readonly opening?: string;
  entry(finding: Finding): string;
  closing?(succeeded: boolean): string;
}

export const REPORT_FORMATS = {
  jsonl: (): ReportFormat => ({ entry: (finding) => `${JSON.stringify(finding)}\n` }),
  text: (): ReportFormat => ({ entry: ({ path, line, column, rule }) => `${path}:${line}:${column}: ${rule}\n` }),
  sarif: (): ReportFormat => new Sarif(),
};

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** The results come first, since only they tell which rules to describe. */
class Sarif implements ReportFormat {
  readonly opening = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"unicodeCodePoints","results":[`;
  private readonly ruleIndexes = new Map<string, number>();

  entry({ path, line, column, rule }: Finding): string {
    const { ruleIndexes } = this;
    const separator = ruleIndexes.size > 0 ? ',' : '';
    if (!ruleIndexes.has(rule)) ruleIndexes.set(rule, ruleIndexes.size);
    const physicalLocation = {
      artifactLocation: { uri: uriOf(path) },
      region: { startLine: line, startColumn: column },
    };
    const result = {
      ruleId: rule,
      ruleIndex: ruleIndexes.get(rule),
      level: 'error',
      message: { text: describe(rule) },
      locations: [{ physicalLocation }],
    };
    return `${separator}\n${JSON.stringify(result)}`;
  }

  closing(executionSuccessful: boolean): string {
    const rules = [...this.ruleIndexes.keys()].map((id) => ({ id, shortDescription: { text: describe(id) } }));
    const tool = { driver: { name: manifest.name, version: manifest.version, rules } };
    return `\n],"tool":${JSON.stringify(tool)},"invocations":${JSON.stringify([{ executionSuccessful }])}}]}\n`;
  }
}

/** In a message of SARIF, single braces mark a placeholder. */
const describe = (rule: string): string => `Text that matches the rule ${rule.replace(/[{}]/g, '$&$&')}.`;

/** The way through a Buffer replaces a lone surrogate, which no URI can hold. */
const uriOf = (path: string): string =>
  Buffer.from(relative('.', path)).toString().split(sep).map(encodeURIComponent).join('/');
