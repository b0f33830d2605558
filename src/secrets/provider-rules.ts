// Tokens that say what they are: the providers' published prefixes, alphabets and least lengths.
// Lengths have no upper bound, so that a longer variant is masked whole rather than in part.
import type { SecretRule } from './rule.js';

const r = String.raw;
const ALNUM = '[A-Za-z0-9]';
const WORD = '[A-Za-z0-9_]';
const URL64 = '[A-Za-z0-9_-]';
const BASE64 = '[A-Za-z0-9+/]';
const HEX = '[0-9a-f]';
const UUID = r`\h{8}-\h{4}-\h{4}-\h{4}-\h{12}`;

type Row = readonly [name: string, description: string, pattern: string];

const toRule = ([name, description, pattern]: Row): SecretRule => ({ name, description, pattern });

/** Their prefixes occur in no ordinary word, so they count even in the middle of other text. */
// biome-ignore format: one rule a line reads as the table that it is
const UNMISTAKABLE: readonly Row[] = [
  ['github-token', 'GitHub personal, OAuth, user, server or refresh token', `gh[pousr]_${ALNUM}{36,}`],
  ['github-fine-grained-token', 'GitHub fine-grained personal access token', `github_pat_${WORD}{60,}`],
  ['gitlab-token', 'GitLab personal, project or group access token', r`glpat-${URL64}{20,}(?:\.[0-9a-z]{2}\.[0-9a-z]{9}|\.[0-9a-z]{9})?`],
  ['gitlab-service-token', 'GitLab deploy, runner, job, trigger, agent or OAuth token', `gl(?:dt|rt|rtr|cbt|ptt|ft|imt|agent|oas|soat|ffct)-${URL64}{20,}`],
  ['gitlab-registration-token', 'GitLab runner registration token', `GR1348941${URL64}{20,}`],
  ['npm-token', 'npm access token', `npm_${ALNUM}{36,}`],
  ['pypi-token', 'PyPI or TestPyPI API token', `pypi-AgE${URL64}{50,}`],
  ['rubygems-key', 'RubyGems API key', `rubygems_${HEX}{48,}`],
  ['clojars-token', 'Clojars deploy token', `CLOJARS_${ALNUM}{60,}`],
  ['docker-token', 'Docker Hub personal or organisation access token', `dckr_[po]at_${URL64}{27,}`],
  ['artifactory-key', 'JFrog Artifactory API key or reference token', `AKCp${ALNUM}{69,}|cmVmdGtu${ALNUM}{56,}`],
  ['aws-bedrock-key', 'Amazon Bedrock API key', `ABSKQmVkcm9ja0FQSUtleS${BASE64}{60,}={0,2}`],
  ['google-oauth-secret', 'Google OAuth client secret', `GOCSPX-${URL64}{28,}`],
  ['google-access-token', 'Google OAuth access token', r`ya29\.(?:[a-z]\.)?${URL64}{30,}`],
  ['slack-token', 'Slack bot, user, refresh or configuration token', r`(?:xoxe\.)?xox[abeoprs]-[0-9][A-Za-z0-9-]{18,}`],
  ['slack-app-token', 'Slack app-level token', 'xapp-[0-9]-[A-Za-z0-9-]{30,}'],
  ['stripe-webhook-secret', 'Stripe webhook signing secret', `whsec_${BASE64}{32,}={0,2}`],
  ['sendgrid-key', 'SendGrid API key', r`SG\.${URL64}{22}\.${URL64}{43,}`],
  ['brevo-key', 'Brevo API or SMTP key', `x(?:key|smtp)sib-${HEX}{64}-${ALNUM}{16,}`],
  ['digitalocean-token', 'DigitalOcean personal, OAuth or refresh token', `do[por]_v1_${HEX}{64,}`],
  ['shopify-token', 'Shopify access token or shared secret', r`shp(?:at|ca|pa|ss)_\h{32,}`],
  ['square-token', 'Square access token or application secret', `sq0(?:atp|csp)-${URL64}{22,}`],
  ['anthropic-key', 'Anthropic API key or OAuth token', `sk-ant-[a-z]+[0-9]{2}-${URL64}{40,}`],
  ['openai-project-key', 'OpenAI project, service or admin key', `sk-(?:proj|svcacct|admin)-${URL64}{40,}`],
  ['openrouter-key', 'OpenRouter API key', `sk-or-v1-${HEX}{64,}`],
  ['groq-key', 'Groq API key', `gsk_${ALNUM}{52,}`],
  ['perplexity-key', 'Perplexity API key', `pplx-${ALNUM}{48,}`],
  ['pulumi-token', 'Pulumi access token', `pul-${HEX}{40,}`],
  ['doppler-token', 'Doppler token', r`dp\.(?:pt|ct|sa|scim|audit|st(?:\.[a-z0-9_-]{2,35})?)\.${ALNUM}{40,}`],
  ['onepassword-token', '1Password service account token', `ops_eyJ[A-Za-z0-9+/_-]{100,}={0,2}`],
  ['age-key', 'age secret key', 'AGE-SECRET-KEY-1[0-9A-Z]{58,}'],
  ['databricks-token', 'Databricks personal access token', `dapi${HEX}{32,}(?:-[0-9])?`],
  ['grafana-token', 'Grafana service account or cloud token', `glsa_${ALNUM}{32}_${HEX}{8}|glc_${BASE64}{32,}={0,2}`],
  ['new-relic-key', 'New Relic user or insights key', `NRAK-[A-Z0-9]{27,}|NRI[IQ]-${URL64}{32,}`],
  ['sentry-token', 'Sentry user or organisation token', `sntryu_${HEX}{64,}|sntrys_eyJ[A-Za-z0-9+/=_]{60,}`],
  ['dynatrace-token', 'Dynatrace access token', r`dt0[a-z][0-9]{2}\.[A-Z0-9]{24}\.[A-Z0-9]{64,}`],
  ['sonarqube-token', 'SonarQube user, project or global token', `sq[upa]_${HEX}{40,}`],
  ['circleci-token', 'CircleCI personal or project token', `CCI(?:PAT|PRJ)_${ALNUM}{20,24}_${HEX}{40,}`],
  ['buildkite-token', 'Buildkite API access token', `bkua_${HEX}{40,}`],
  ['heroku-token', 'Heroku OAuth token', `HRKU-${URL64}{36,}`],
  ['netlify-token', 'Netlify personal access token', `nfp_${ALNUM}{36,}`],
  ['fly-token', 'Fly.io access token', `fo1_${URL64}{43,}|fm2_${BASE64}{100,}={0,2}`],
  ['planetscale-token', 'PlanetScale token or password', `pscale_(?:tkn|pw|oauth)_${URL64}{32,}`],
  ['supabase-token', 'Supabase access token or secret key', `sbp_${HEX}{40,}|sb_secret_${URL64}{30,}`],
  ['tailscale-key', 'Tailscale key', `tskey-[a-z]+-${ALNUM}{6,}-${ALNUM}{20,}`],
  ['atlassian-token', 'Atlassian API token', `AT[AC]TT3[A-Za-z0-9_=-]{100,}`],
  ['linear-key', 'Linear API key', `lin_api_${ALNUM}{40,}`],
  ['notion-token', 'Notion integration token', `ntn_[0-9]{11}${ALNUM}{35,}`],
  ['figma-token', 'Figma personal access token', `figd_${URL64}{40,}`],
  ['postman-key', 'Postman API key', `PMAK-${HEX}{24}-${HEX}{34,}`],
  ['jwt', 'JSON Web Token, signed or encrypted', r`eyJ${URL64}{8,}={0,2}\.(?:ey${URL64}{4,}={0,2}\.${URL64}*|${URL64}*(?:\.${URL64}{8,}){3})`],
];

/** Their prefixes can end an ordinary word, as in `task-`, or turn up in random text. They count only at a word's start. */
// biome-ignore format: one rule a line reads as the table that it is
const AT_WORD_START: readonly Row[] = [
  ['aws-access-key-id', 'AWS access key ID', '(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}(?![A-Za-z0-9])'],
  ['google-api-key', 'Google API key', `AIza${URL64}{35,}`],
  ['google-refresh-token', 'Google OAuth refresh token', `1//0${URL64}{40,}`],
  ['stripe-key', 'Stripe secret or restricted key', `[sr]k_(?:live|test|prod)_${ALNUM}{16,}`],
  ['openai-key', 'OpenAI API key', `sk-${ALNUM}{48,}`],
  ['twilio-key', 'Twilio API key', r`SK\h{32}(?![A-Za-z0-9])`],
  ['mailgun-key', 'Mailgun private API key', `key-${HEX}{32}(?![A-Za-z0-9])`],
  ['hugging-face-token', 'Hugging Face user or organisation token', `(?:hf|api_org)_${ALNUM}{34,}`],
  ['replicate-token', 'Replicate API token', `r8_${ALNUM}{37,}`],
  ['xai-key', 'xAI API key', `xai-${ALNUM}{80,}`],
  ['vault-token', 'HashiCorp Vault service, batch or recovery token', r`hv[sbr]\.${URL64}{24,}`],
  ['nuget-key', 'NuGet API key', 'oy2[a-z0-9]{43}(?![A-Za-z0-9])'],
];

/** What marks them comes after their start, or is outside the secret. */
// biome-ignore format: one rule a line reads as the table that it is
const MARKED_ELSEWHERE: readonly Row[] = [
  ['azure-client-secret', 'Microsoft Entra client secret', '[A-Za-z0-9_~.-]{3}[0-9]Q~[A-Za-z0-9_~.-]{31,}'],
  ['azure-key', 'Azure DevOps token or service key', `${ALNUM}{52}JQQJ99${ALNUM}{26,}={0,2}`],
  ['terraform-token', 'HCP Terraform API token', r`${ALNUM}{14}\.atlasv1\.${URL64}{60,}`],
  ['mailchimp-key', 'Mailchimp API key', `${HEX}{32}-us[0-9]{1,2}(?![A-Za-z0-9])`],
  ['telegram-bot-token', 'Telegram bot token', `[0-9]{8,10}:AA${URL64}{33,}`],
];

// biome-ignore format: one rule a line reads as the table that it is
const AFTER_CONTEXT: readonly Row[] = [
  ['azure-storage-key', 'Azure storage or shared access key', r`(?:AccountKey|SharedAccessKey)=\K${BASE64}{40,}={0,2}`],
  ['azure-sas-signature', 'signature of an Azure shared access URL', r`sig=(?<=[?&;]sig=|u0026sig=)\K[A-Za-z0-9%+/]{40,}={0,2}`],
  ['aws-signature', 'signature of a presigned AWS or Google URL', r`X-(?:Amz|Goog)-Signature=\K\h{64,}`],
  ['slack-webhook', 'Slack webhook URL', r`hooks\.slack\.com\\?/(?:services|workflows|triggers)\\?/\K(?:${ALNUM}|\\?/){30,}`],
  ['discord-webhook', 'Discord webhook URL', r`discord(?:app)?\.com\\?/api\\?/webhooks\\?/[0-9]+\\?/\K${URL64}{60,}`],
  ['teams-webhook', 'Microsoft Teams webhook URL', r`/IncomingWebhook/\K\h{32}/${UUID}(?:/${URL64}+)?`],
];

const KEY_LABEL = '[A-Z0-9 ]{0,40}PRIVATE KEY(?: BLOCK)? ?-{4,5}';

const KEY_BLOCKS: readonly SecretRule[] = [
  {
    name: 'private-key',
    description: 'PEM, OpenSSH or PGP private key block',
    pattern: `-{4,5} ?BEGIN ${KEY_LABEL}`,
    until: `END ${KEY_LABEL}`,
  },
  {
    name: 'putty-key',
    description: 'PuTTY private key file',
    pattern: 'PuTTY-User-Key-File-[0-9]: ',
    until: r`Private-MAC: \h+`,
  },
];

/** These need no look at the text around them, so an automaton finds them all at once. */
export const TOKEN_RULES: readonly SecretRule[] = [...UNMISTAKABLE.map(toRule), ...KEY_BLOCKS];
export const INNER_MARK_RULES: readonly SecretRule[] = MARKED_ELSEWHERE.map(toRule);
export const WORD_START_RULES: readonly SecretRule[] = AT_WORD_START.map(toRule);
export const PROVIDER_CONTEXT_RULES: readonly SecretRule[] = AFTER_CONTEXT.map(toRule);
