// Fake secrets, put together at run time so that no scanner finds a whole one in the repository.

const repeatTo = (alphabet) => (length) => alphabet.repeat(length).slice(0, length);
export const alnum = repeatTo('aB3dE5gH7jK9mN1pQ');
// Without digits, a token that is too short for its own rule is not taken by a rule for a whole kind.
const letters = repeatTo('aBcdEfgHijKlmNopQ');
const upper = repeatTo('A2B3C4D5E6F7');
const lower = repeatTo('a2b3c4x5y6z7');
export const hex = repeatTo('0a1b2c3d4e5f');
const digits = repeatTo('1234567890');
const dashes = '-'.repeat(5);

export const keyBlock = (label, lineBreak = '\n') =>
  [`${dashes}BEGIN ${label}${dashes}`, alnum(64), alnum(40), `${dashes}END ${label}${dashes}`].join(lineBreak);

/** For the commonest rules: a function from a length to a token, the least length that counts, and the context before it. */
export const TOKENS = {
  'github-token': [(n) => `ghp_${alnum(n)}`, 36],
  'github-installation-token': [(n) => `ghs_${digits(5)}_${alnum(n)}.${alnum(50)}.${alnum(40)}-_a`, 10],
  'github-fine-grained-token': [(n) => `github_pat_${alnum(22)}_${alnum(n)}`, 37],
  'gitlab-token': [(n) => `glpat-${alnum(n)}`, 20],
  'gitlab-service-token': [(n) => `glrt-${alnum(n)}.01.${lower(9)}`, 20],
  'gitlab-registration-token': [(n) => `GR1348941${alnum(n)}`, 20],
  'npm-token': [(n) => `npm_${alnum(n)}`, 36],
  'pypi-token': [(n) => `pypi-AgE${alnum(n)}`, 50],
  'rubygems-key': [(n) => `rubygems_${hex(n)}`, 48],
  'clojars-token': [(n) => `CLOJARS_${hex(n)}`, 60],
  'docker-token': [(n) => `dckr_pat_${letters(n)}`, 27],
  'artifactory-key': [(n) => `AKCp${alnum(n)}`, 68],
  'aws-bedrock-key': [(n) => `ABSK${Buffer.from('BedrockAPIKey-').toString('base64').slice(0, 18)}${alnum(n)}`, 60],
  'google-oauth-secret': [(n) => `GOCSPX-${alnum(n)}`, 28],
  'google-access-token': [(n) => `ya29.${alnum(n)}`, 30],
  'slack-token': [(n) => `xoxb-${digits(12)}-${alnum(n)}`, 6],
  'slack-app-token': [(n) => `xapp-1-${upper(n)}`, 30],
  'stripe-webhook-secret': [(n) => `whsec_${alnum(n)}`, 32],
  'sendgrid-key': [(n) => `SG.${alnum(22)}.${alnum(n)}`, 43],
  'brevo-key': [(n) => `xkeysib-${hex(64)}-${alnum(n)}`, 16],
  'digitalocean-token': [(n) => `dop_v1_${hex(n)}`, 64],
  'shopify-token': [(n) => `shpat_${hex(n)}`, 32],
  'square-token': [(n) => `sq0atp-${alnum(n)}`, 22],
  'anthropic-key': [(n) => `sk-ant-api03-${alnum(n)}`, 40],
  'openai-project-key': [(n) => `sk-proj-${alnum(n)}`, 40],
  'openrouter-key': [(n) => `sk-or-v1-${hex(n)}`, 64],
  'groq-key': [(n) => `gsk_${alnum(n)}`, 52],
  'perplexity-key': [(n) => `pplx-${alnum(n)}`, 48],
  'pulumi-token': [(n) => `pul-${hex(n)}`, 40],
  'doppler-token': [(n) => `dp.st.dev.${alnum(n)}`, 40],
  'onepassword-token': [(n) => `ops_eyJ${alnum(n)}`, 100],
  'age-key': [(n) => `AGE-SECRET-KEY-1${upper(n)}`, 58],
  'databricks-token': [(n) => `dapi${hex(n)}`, 32],
  'grafana-token': [(n) => `glsa_${alnum(32)}_${hex(n)}`, 8],
  'new-relic-key': [(n) => `NRAK-${upper(n)}`, 27],
  'sentry-token': [(n) => `sntryu_${hex(n)}`, 64],
  'dynatrace-token': [(n) => `dt0c01.${upper(24)}.${upper(n)}`, 64],
  'sonarqube-token': [(n) => `squ_${hex(n)}`, 40],
  'circleci-token': [(n) => `CCIPAT_${alnum(22)}_${hex(n)}`, 40],
  'buildkite-token': [(n) => `bkua_${hex(n)}`, 40],
  'heroku-token': [(n) => `HRKU-${alnum(n)}`, 36],
  'netlify-token': [(n) => `nfp_${alnum(n)}`, 36],
  'fly-token': [(n) => `fo1_${alnum(n)}`, 43],
  'planetscale-token': [(n) => `pscale_tkn_${alnum(n)}`, 32],
  'supabase-token': [(n) => `sbp_${hex(n)}`, 40],
  'supabase-key': [(n) => `sb_secret_${alnum(n)}`, 22],
  'tailscale-key': [(n) => `tskey-auth-${alnum(12)}-${alnum(n)}`, 20],
  'atlassian-token': [(n) => `ATATT3${alnum(n)}`, 100],
  'linear-key': [(n) => `lin_api_${letters(n)}`, 40],
  'notion-token': [(n) => `ntn_${digits(11)}${alnum(n)}`, 35],
  'figma-token': [(n) => `figd_${alnum(n)}`, 38],
  'postman-key': [(n) => `PMAK-${hex(24)}-${hex(n)}`, 34],
  jwt: [(n) => `eyJ${alnum(n)}.eyJ${alnum(20)}.${alnum(43)}`, 8],
  'aws-access-key-id': [(n) => `AKIA${upper(n)}`, 16],
  'google-api-key': [(n) => `AIza${alnum(n)}`, 35],
  'google-refresh-token': [(n) => `1//0${alnum(n)}`, 40],
  'stripe-key': [(n) => `sk_live_${alnum(n)}`, 10],
  'openai-key': [(n) => `sk-${alnum(n)}`, 48],
  'twilio-key': [(n) => `SK${hex(n)}`, 32],
  'mailgun-key': [(n) => `key-${hex(n)}`, 32],
  'hugging-face-token': [(n) => `hf_${alnum(n)}`, 34],
  'replicate-token': [(n) => `r8_${alnum(n)}`, 37],
  'xai-key': [(n) => `xai-${alnum(n)}`, 70],
  'vault-token': [(n) => `hvs.${alnum(n)}`, 24],
  'nuget-key': [(n) => `oy2${lower(n)}`, 43],
  'azure-client-secret': [(n) => `${alnum(3)}8Q~${alnum(n)}`, 31],
  'azure-key': [(n) => `${alnum(52)}JQQJ99${alnum(n)}`, 26],
  'terraform-token': [(n) => `${alnum(14)}.atlasv1.${alnum(n)}`, 60],
  'mailchimp-key': [(n) => `${hex(n)}-us12`, 32],
  'telegram-bot-token': [(n) => `${digits(10)}:AA${alnum(n)}`, 33],
  'azure-storage-key': [(n) => `${alnum(n)}==`, 40, 'AccountName=a;AccountKey='],
  'azure-sas-signature': [(n) => alnum(n), 40, '?sv=1&sig='],
  'aws-signature': [(n) => hex(n), 64, '&X-Amz-Signature='],
  'slack-webhook': [(n) => `T${upper(8)}/B${upper(8)}/${alnum(n)}`, 10, 'https://hooks.slack.com/services/'],
  'discord-webhook': [(n) => alnum(n), 60, 'https://discord.com/api/webhooks/123/'],
  'teams-webhook': [
    (n) => `${hex(n)}/${[8, 4, 4, 4, 12].map(hex).join('-')}`,
    32,
    'https://a.example/IncomingWebhook/',
  ],
  'bearer-token': [(n) => alnum(n), 20, 'sent Bearer '],
};

export const token = (rule) => TOKENS[rule][0](TOKENS[rule][1]);
