// Joins the options for secrets to a job.
import { applyStage } from '../base/byte-buffer.js';
import { listOf } from '../base/option.js';
import { writeAll } from '../base/sink.js';
import { decodeString, encodeString } from '../base/strings.js';
import type { Secrets } from '../secrets/index.js';
import { Splitter } from '../transform/splitter.js';
import { loadSecrets } from './features.js';
import type { TransformOptions } from './options.js';

export const MASK = '***';

export function wantsSecrets({ secrets, secretEnv, secretFile }: TransformOptions): boolean {
  return Boolean(secrets) || secretEnv !== undefined || secretFile !== undefined;
}

export function secretsFor(options: TransformOptions): Secrets | undefined {
  if (!wantsSecrets(options)) return undefined;
  const { secrets: builtIn = false, secretEnv, secretFile, encoding } = options;
  return loadSecrets().findSecrets({ builtIn, variables: listOf(secretEnv), files: listOf(secretFile), encoding });
}

/** Masks the secrets in one of our own messages, whatever the user's actions and narrowings are. */
export function redact(text: string, secrets: Secrets): string {
  const masked = applyStage(
    (output) =>
      new Splitter(
        secrets.mergedWith([]),
        {
          gap: (bytes, from, to) => output.write(bytes, from, to),
          match: (_, { continues }) => writeAll(output, encodeString(continues ? '' : MASK)),
          end() {},
        },
        Infinity,
      ),
    encodeString(text),
  );
  return decodeString(masked);
}
