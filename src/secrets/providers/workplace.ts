// Documents, design, content and other hosted applications.
import { ALNUM, alnum, DOTTED, END, type Format, HEX, hex, MIXED, opaque, r, URL64, UUID, url64 } from './format.js';

// biome-ignore format: one rule a line reads as the table that it is
export const WORKPLACE: readonly Format[] = [
  ['atlassian-token', 'Atlassian API token', 'AT[AC]TT3', '[A-Za-z0-9_=-]{100,}', 'anywhere'],
  ['atlassian-oauth-secret', 'Atlassian OAuth client secret', 'ATOA', url64(68)],
  ['linear-key', 'Linear API key', 'lin_api_', alnum(40), 'anywhere'],
  ['linear-oauth-token', 'Linear OAuth token or webhook secret', 'lin_(?:oauth|wh)_', alnum(40), 'anywhere'],
  ['notion-token', 'Notion integration token', 'ntn_', `[0-9]{11}${alnum(35)}`, 'anywhere'],
  ['notion-legacy-token', 'older Notion integration token', `secret_${ALNUM}{12}`, alnum(31)],
  ['clickup-token', 'ClickUp personal token', 'pk_[0-9]{5,10}_', alnum(32)],
  ['asana-token', 'Asana personal access token', '[12]/[0-9]{16}[:/]', `(?:[0-9]{16}:)?${hex(32)}`],
  ['figma-token', 'Figma personal access token', 'figd_', url64(40), 'anywhere'],
  ['figma-oauth-token', 'Figma OAuth or refresh token', 'fig[uroh]_', opaque(40)],
  ['canva-secret', 'Canva client secret', 'cnvca', url64(51)],
  ['adobe-secret', 'Adobe client secret', 'p8e-', url64(32)],
  ['frame-io-token', 'Frame.io developer token', 'fio-u-', '[A-Za-z0-9_=-]{64,}'],
  ['dropbox-token', 'Dropbox short-lived token', r`sl\.(?:u\.)?${URL64}{8}`, '[A-Za-z0-9_=-]{120,}'],
  ['salesforce-token', 'Salesforce access token', `00D${ALNUM}{12}!`, '[A-Za-z0-9_.]{79,}[A-Za-z0-9_]'],
  ['salesforce-refresh-token', 'Salesforce refresh token', '5Aep861', '[A-Za-z0-9_.=]{59,}[A-Za-z0-9_=]'],
  ['hubspot-token', 'HubSpot private app token', 'pat-(?:na|eu|ap)[0-9]-', UUID],
  ['zoho-token', 'Zoho OAuth token', r`1000\.${HEX}{4}`, r`${HEX}{28}\.${hex(32)}`],
  ['contentful-token', 'Contentful personal access token', 'CFPAT-', url64(40), 'anywhere'],
  ['typeform-token', 'Typeform personal access token', 'tfp_', '(?![a-z_]{20})[A-Za-z0-9_=.-]{39,}[A-Za-z0-9_=-]'],
  ['builder-key', 'Builder.io private key', 'bpk-', hex(32)],
  ['block-protocol-key', 'Block Protocol API key', r`b10ck5\.`, r`${alnum(28)}\.${url64(32)}`],
  ['workato-token', 'Workato API token', 'wrka(?:[a-z]{2})?-', `eyJ${url64(20)}${DOTTED}`],
  ['adafruit-key', 'Adafruit IO key', `aio_${ALNUM}{4}`, `(?=${ALNUM}{0,23}[0-9])${ALNUM}{24}${END}`],
  ['lichess-token', 'Lichess personal token', 'li[po]_', `${MIXED}${alnum(20)}`],
  ['cfx-key', 'Cfx.re server key', 'cfxk_', `${ALNUM}{16,}_${alnum(4)}`],
  ['roblox-cookie', 'Roblox session cookie', r`-your-ROBUX-and-items\.\|_`, `${url64(100)}${DOTTED}`, 'context'],
];
