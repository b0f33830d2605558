// Tokens that say what they are: the providers' published prefixes, alphabets and least lengths.
// Most lengths have no upper bound, so that a longer variant is masked whole rather than in part.
import { type SecretRule, WORD_START } from './rule.js';

const r = String.raw;
const ALNUM = '[A-Za-z0-9]';
const URL64 = '[A-Za-z0-9_-]';
const BASE64 = '[A-Za-z0-9+/]';
const HEX = '[0-9a-f]';
/** A routable token ends in its version, its length and a checksum. */
const GITLAB_BODY = r`${URL64}{20,}(?:(?:\.[0-9a-z]{2})?\.[0-9a-z]{9})?`;
const END = '(?![A-Za-z0-9])';

type Row = readonly [name: string, description: string, prefix: string, rest: string];

/** Their prefixes occur in no ordinary word, so they count even in the middle of other text. */
// biome-ignore format: one rule a line reads as the table that it is
const UNMISTAKABLE: readonly Row[] = [
  ['github-token', 'GitHub personal, OAuth, user, server or refresh token', 'gh[pousr]_', `${ALNUM}{36,}`],
  ['github-installation-token', 'GitHub Actions or App token with a JWT inside', 'gh[us]_[0-9]{1,20}_', r`${URL64}{10,}(?:\.${URL64}+)*`],
  ['github-fine-grained-token', 'GitHub fine-grained personal access token', 'github_pat_', '[A-Za-z0-9_]{60,}'],
  ['gitlab-token', 'GitLab personal, project or group access token', 'glpat-', GITLAB_BODY],
  ['gitlab-service-token', 'GitLab deploy, runner, job, trigger, agent or OAuth token', 'gl(?:[dfr]t|rtr|cbt|ptt|imt|agent|oas|soat|ffct|wt)-', GITLAB_BODY],
  ['gitlab-registration-token', 'GitLab runner registration token', 'GR1348941', `${URL64}{20,}`],
  ['npm-token', 'npm access token', 'npm_', `${ALNUM}{36,}`],
  ['pypi-token', 'PyPI or TestPyPI API token', 'pypi-AgE', `${URL64}{50,}`],
  ['rubygems-key', 'RubyGems API key', 'rubygems_', `${HEX}{48,}`],
  ['clojars-token', 'Clojars deploy token', 'CLOJARS_', `${ALNUM}{60,}`],
  ['docker-token', 'Docker Hub personal or organisation access token', 'dckr_[po]at_', `${URL64}{27,}`],
  ['artifactory-key', 'JFrog Artifactory API key', 'AKCp', `${ALNUM}{69,}`],
  ['aws-bedrock-key', 'Amazon Bedrock API key', 'ABSKQmVkcm9j', `${BASE64}{70,}={0,2}`],
  ['google-oauth-secret', 'Google OAuth client secret', 'GOCSPX-', `${URL64}{28,}`],
  ['google-access-token', 'Google OAuth access token', r`ya29\.`, r`(?:[a-z]\.)?${URL64}{30,}`],
  ['slack-token', 'Slack bot, user, refresh or configuration token', r`xox(?:e\.xox)?[abeoprs]-`, '[0-9][A-Za-z0-9-]{18,}'],
  ['slack-app-token', 'Slack app-level token', 'xapp-', '[0-9]-[A-Za-z0-9-]{30,}'],
  ['stripe-webhook-secret', 'Stripe webhook signing secret', 'whsec_', `${BASE64}{32,}={0,2}`],
  ['sendgrid-key', 'SendGrid API key', r`SG\.`, r`${URL64}{22}\.${URL64}{43,}`],
  ['brevo-key', 'Brevo API or SMTP key', 'x(?:key|smtp)sib-', `${HEX}{64}-${ALNUM}{16,}`],
  ['digitalocean-token', 'DigitalOcean personal, OAuth or refresh token', 'do[por]_v1_', `${HEX}{64,}`],
  ['shopify-token', 'Shopify access token or shared secret', 'shp(?:at|ca|pa|ss)_', r`\h{32,}`],
  ['square-token', 'Square access token or application secret', 'sq0(?:atp|csp)-', `${URL64}{22,}`],
  ['anthropic-key', 'Anthropic API key or OAuth token', 'sk-ant-', `[a-z]+[0-9]{2}-${URL64}{40,}`],
  ['openai-project-key', 'OpenAI project, service or admin key', 'sk-(?:proj|svcacct|admin)-', `${URL64}{40,}`],
  ['openrouter-key', 'OpenRouter API key', 'sk-or-v1-', `${HEX}{64,}`],
  ['groq-key', 'Groq API key', 'gsk_', `${ALNUM}{52,}`],
  ['perplexity-key', 'Perplexity API key', 'pplx-', `${ALNUM}{48,}`],
  ['pulumi-token', 'Pulumi access token', 'pul-', `${HEX}{40,}`],
  ['doppler-token', 'Doppler token', r`dp\.`, r`(?:pt|ct|sa|scim|audit|st(?:\.[a-z0-9_-]{2,35})?)\.${ALNUM}{40,}`],
  ['onepassword-token', '1Password service account token', 'ops_eyJ', '[A-Za-z0-9+/_-]{100,}={0,2}'],
  ['age-key', 'age secret key', 'AGE-SECRET-KEY-1', '[0-9A-Z]{58,}'],
  ['databricks-token', 'Databricks personal access token', 'dapi', `${HEX}{32,}(?:-[0-9])?`],
  ['grafana-token', 'Grafana service account token', 'glsa_', `${ALNUM}{32}_${HEX}{8}`],
  ['new-relic-key', 'New Relic user key', 'NRAK-', '[A-Z0-9]{27,}'],
  ['sentry-token', 'Sentry user or organisation token', 'sntry[us]_', '[A-Za-z0-9+/=_]{64,}'],
  ['dynatrace-token', 'Dynatrace access token', 'dt0[a-z]', r`[0-9]{2}\.[A-Z0-9]{24}\.[A-Z0-9]{64,}`],
  ['sonarqube-token', 'SonarQube user, project or global token', 'sq[upa]_', `${HEX}{40,}`],
  ['circleci-token', 'CircleCI personal or project token', 'CCIP(?:AT|RJ)_', `${ALNUM}{20,24}_${HEX}{40,}`],
  ['buildkite-token', 'Buildkite API access token', 'bkua_', `${HEX}{40,}`],
  ['heroku-token', 'Heroku OAuth token', 'HRKU-', `${URL64}{36,}`],
  ['netlify-token', 'Netlify personal access token', 'nfp_', `${ALNUM}{36,}`],
  ['fly-token', 'Fly.io access token', 'f(?:o1|m2)_', '[A-Za-z0-9+/_-]{43,}={0,2}'],
  ['planetscale-token', 'PlanetScale token or password', 'pscale_', `(?:tkn|pw|oauth)_${URL64}{32,}`],
  ['supabase-token', 'Supabase access token', 'sbp_', `${HEX}{40,}`],
  ['supabase-key', 'Supabase secret key', 'sb_secret_', `${URL64}{22,}`],
  ['tailscale-key', 'Tailscale key', 'tskey-', `[a-z]+-${ALNUM}{6,}-${ALNUM}{20,}`],
  ['atlassian-token', 'Atlassian API token', 'AT[AC]TT3', '[A-Za-z0-9_=-]{100,}'],
  ['linear-key', 'Linear API key', 'lin_api_', `${ALNUM}{40,}`],
  ['notion-token', 'Notion integration token', 'ntn_', `[0-9]{11}${ALNUM}{35,}`],
  ['figma-token', 'Figma personal access token', 'figd_', `${URL64}{40,}`],
  ['postman-key', 'Postman API key', 'PMAK-', `${HEX}{24}-${HEX}{34,}`],
  // The atomic group changes no match, and moves the rule to an engine that remembers where a long run ends.
  ['jwt', 'JSON Web Token, signed or encrypted', 'eyJ', r`(?>${URL64}{8,})={0,2}\.(?:ey${URL64}{4,}={0,2}\.${URL64}*|${URL64}*(?:\.${URL64}{8,}){3})`],
];

/** Their prefixes can end an ordinary word, as in `task-`, or turn up in random text. They count only at a word's start. */
// biome-ignore format: one rule a line reads as the table that it is
const AT_WORD_START: readonly Row[] = [
  ['aws-access-key-id', 'AWS access key ID', 'A(?:[KSB]IA|CCA)', `[A-Z0-9]{16}${END}`],
  ['google-api-key', 'Google API key', 'AIza', `${URL64}{35,}`],
  ['google-refresh-token', 'Google OAuth refresh token', '1//0', `${URL64}{40,}`],
  ['stripe-key', 'Stripe secret or restricted key', '[sr]k_(?:live|test|prod)_', `${ALNUM}{16,}`],
  ['openai-key', 'OpenAI API key', 'sk-', `${ALNUM}{48,}`],
  ['twilio-key', 'Twilio API key', r`SK\h`, r`\h{31}${END}`],
  ['mailgun-key', 'Mailgun private API key', 'key-', `${HEX}{32}${END}`],
  ['hugging-face-token', 'Hugging Face user or organisation token', '(?:hf|api_org)_', `${ALNUM}{34,}`],
  ['replicate-token', 'Replicate API token', 'r8_', `${ALNUM}{37,}`],
  ['xai-key', 'xAI API key', 'xai-', `${ALNUM}{80,}`],
  ['vault-token', 'HashiCorp Vault service, batch or recovery token', r`hv[sbr]\.`, `${URL64}{24,}`],
  ['nuget-key', 'NuGet API key', 'oy2', `[a-z0-9]{43}${END}`],
];

/** Their prefixes are not secret, and stay. */
// biome-ignore format: one rule a line reads as the table that it is
const AFTER_CONTEXT: readonly Row[] = [
  ['azure-storage-key', 'Azure storage account key', 'AccountKey=', `${BASE64}{40,}={0,2}`],
  ['azure-sas-signature', 'signature of an Azure shared access URL', '(?:[?&;]|u0026)sig=', '[A-Za-z0-9%+/]{40,}={0,2}'],
  ['aws-signature', 'signature of a presigned AWS or Google URL', 'X-(?:Amz|Goog)-Signature=', r`\h{64,}`],
  ['slack-webhook', 'Slack webhook URL', r`hooks\.slack\.com\\?/[a-z]+\\?/`, r`(?:${ALNUM}|\\?/){30,}`],
  ['discord-webhook', 'Discord webhook URL', r`webhooks\\?/[0-9]+\\?/`, `${URL64}{60,}`],
  ['teams-webhook', 'Microsoft Teams webhook URL', 'IncomingWebhook/', r`\h{32}/[\h-]{36}(?:/${URL64}+)?`],
];

/** What marks them comes well after their start. */
// biome-ignore format: one rule a line reads as the table that it is
const MARKED_INSIDE: readonly Row[] = [
  ['azure-client-secret', 'Microsoft Entra client secret', '[A-Za-z0-9_~.-]{3}[0-9]Q~', '[A-Za-z0-9_~.-]{31,}'],
  ['azure-key', 'Azure DevOps token or service key', `${ALNUM}{52}JQQJ99`, `${ALNUM}{26,}={0,2}`],
  ['terraform-token', 'HCP Terraform API token', r`${ALNUM}{14}\.atlasv1\.`, `${URL64}{60,}`],
  ['mailchimp-key', 'Mailchimp API key', `${HEX}{32}-us`, `[0-9]{1,2}${END}`],
  ['telegram-bot-token', 'Telegram bot token', '[0-9]{8,10}:AA', `${URL64}{33,}`],
];

const KEY_LABEL = '[A-Z0-9 ]{0,40}PRIVATE KEY(?: BLOCK)? ?-{4,5}';

// biome-ignore format: one rule a line reads as the table that it is
const KEY_BLOCKS: readonly (readonly [...Row, until: string])[] = [
  ['private-key', 'PEM, OpenSSH or PGP private key block', '----[ -]BEGIN ', KEY_LABEL, `END ${KEY_LABEL}`],
  ['putty-key', 'PuTTY private key file', 'PuTTY-User-', 'Key-File-[0-9]: ', r`Private-MAC: \h+`],
];

function rule(
  [name, description, prefix, rest]: readonly [...Row, ...string[]],
  before = '',
  between = '',
): SecretRule {
  return { name, description, trigger: prefix, pattern: before + prefix + between + rest };
}

export const PREFIX_RULES: readonly SecretRule[] = [
  ...UNMISTAKABLE.map((row) => rule(row)),
  ...AT_WORD_START.map((row) => rule(row, WORD_START)),
  ...AFTER_CONTEXT.map((row) => rule(row, '', r`\K`)),
  ...KEY_BLOCKS.map((row) => ({ ...rule(row), until: row[4] })),
];
export const INNER_MARK_RULES: readonly SecretRule[] = MARKED_INSIDE.map((row) => rule(row));
