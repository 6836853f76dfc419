// What a release promises of a run: its exit status, its files and the data on standard output. Wording is free.
import { structuredPatch } from 'diff';

/** These print the user's own data, in which a new key is another result. */
const PRINTS_DOCUMENTS = /\bkyedit (get|convert|merge|export|fn|apply)\b|--stdout/;
/** The fields of a report that hold the user's data. */
const DATA_FIELDS = ['value', 'before', 'after', 'old', 'new', 'from', 'to', 'labels'];
/** A finding as text, and as a GitHub annotation. The groups keep its place, level and rule. */
const FINDINGS = [/^(\S.*?: (?:error|warning)): .*?( \[[\w-]+\])?$/gm, /^(::(?:error|warning) .*?)(::).*$/gm];
const RULES = /(?<=: (?:error|warning)) \[[\w-]+\]$/gm;

const isMap = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const withoutMessages = (text) => FINDINGS.reduce((rest, finding) => rest.replace(finding, '$1$2'), text);

function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Today's report, without the fields that the released one lacks, and with the released wording of each message. */
function asReleased(today, released) {
  if (Array.isArray(today) && Array.isArray(released)) return today.map((item, at) => asReleased(item, released[at]));
  if (!isMap(today) || !isMap(released)) return today;
  const field = (key) => {
    if (key === 'message' && typeof today[key] === typeof released[key]) return released[key];
    return DATA_FIELDS.includes(key) ? today[key] : asReleased(today[key], released[key]);
  };
  return Object.fromEntries(Object.keys(released).map((key) => [key, field(key)]));
}

function changedLines(released, today) {
  const { hunks } = structuredPatch('', '', released, today, '', '', { context: 0 });
  return hunks.flatMap(({ lines }) => lines).join('\n');
}

function outputDifference(line, today, released) {
  const report = PRINTS_DOCUMENTS.test(line) ? undefined : parseJson(released);
  if (typeof report !== 'object') {
    const [before, after] = [released, today].map(withoutMessages);
    // The first releases printed no rule.
    return changedLines(before, before.match(RULES) ? after : after.replace(RULES, ''));
  }
  const print = (data) => `${JSON.stringify(data, undefined, 1)}\n`;
  return changedLines(print(report), print(asReleased(parseJson(today), report)));
}

/** Each outcome is `{ status, stdout, stderr, files }`. Each difference starts with `exit`, `file NAME` or `stdout`. */
export function differencesOf(line, today, released) {
  const isRefused = today.status === 2 && released.status !== 2;
  const differences = [];
  if (today.status !== released.status || today.stderr.includes('internal error'))
    differences.push(`exit ${released.status} became ${today.status}\n${today.stderr}`);
  if (isRefused) return differences;
  for (const name of new Set([...Object.keys(released.files), ...Object.keys(today.files)])) {
    const [before, after] = [released, today].map(({ files }) => files[name] ?? '(missing)');
    if (before !== after) differences.push(`file ${name}\n${changedLines(before, after)}`);
  }
  const output = outputDifference(line, today.stdout, released.stdout);
  return output ? [...differences, `stdout\n${output}`] : differences;
}
