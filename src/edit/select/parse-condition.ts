/** Reads a condition. Other tools' spellings are read as they were meant, or refused with the right spelling. */
import { parsePath } from '../../path/parse.js';
import type { Path } from '../../path/path.js';
import { isQuantity } from '../../schema/quantity.js';
import { KyeditError } from '../../support/errors.js';

export type Comparison = '<' | '<=' | '>' | '>=';

export interface ConditionParts {
  path: Path;
  pathText: string;
  /** Without the spaces and quotes around it. Undefined where the condition asks only whether the path is there. */
  value: string | undefined;
  /** All that follows the operator, which matches too, as a value may really have quotes. */
  rawValue: string | undefined;
  /** `!PATH` or `PATH!=VALUE` */
  isNegated: boolean;
  /** Whether it was written with `:=`. */
  isYaml: boolean;
  comparison: Comparison | undefined;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
/** The parts of a path in which an operator is only text, or else an operator. */
const TOKEN = new RegExp(
  String.raw`\\.|::|<<|(?<=^|[.:])(?:${QUOTED})|\[(?:(?<=[[=])(?:${QUOTED})|\\.|[^\]\\])*\]|(?<operator>[=!]==?|:=|<>|[<>]=?|=)`,
  'gs',
);
const WHOLE_QUOTED = new RegExp(`^(?:${QUOTED})$`, 's');

const FORMS = 'write PATH=TEXT, PATH!=TEXT, PATH>NUMBER, PATH or !PATH';
const NO_REGEX = 'a condition takes no regular expression or prefix test; write PATH=TEXT with * as a wildcard';

/** Text before the operator that is another tool's syntax, and no path. */
const FOREIGN_PATHS: [RegExp, string][] = [
  [/!~|\s~|[~^$]$|[^*.]\*$/, NO_REGEX],
  [/^not\s/, 'write !PATH for a path that is absent'],
  [/[|()]/, `a condition has no functions, pipes or sets; ${FORMS}`],
  [/:\s|^\.?(kind|name|namespace):(?!:)/, `this is not a condition; ${FORMS}`],
  [/\s(-?(eq|ne|gt|ge|lt|le)|is|in|notin|contains|matches|like|and|or|&&)\s/i, `this is not an operator; ${FORMS}`],
];

/** A version range such as `~1.2.*` and a path such as `~/.*` are values. */
const REGEX_VALUE = /^~(?![\d/]|v\d)([\s^"']|.*\.[*+])/;
const SECOND_CONDITION =
  /(\s(and|or)\s|&&|\|\|)\s*[.@\w][^\s=<>]*\s*[!=<>]|,\s*\.?(kind|(metadata|spec)\.[\w.]+)\s*!?=/i;
/** These are never empty, and hold no comma or bar. */
const IDENTITY_PATH = /^\.?(kind|metadata\.(name|namespace))$/;

function refuse(reason: string): never {
  throw new KyeditError('USAGE', reason);
}

function refuseForeignPath(pathText: string): void {
  const unquoted = pathText.replace(TOKEN, '_');
  const hint = FOREIGN_PATHS.find(([pattern]) => pattern.test(unquoted))?.[1];
  if (hint) refuse(`${hint}; quote a key that has such characters`);
}

/** No message quotes the value, which may be a secret. */
function refuseForeignValue(pathText: string, value: string, isNegated: boolean, isSpaced: boolean): void {
  if (REGEX_VALUE.test(value)) refuse(NO_REGEX);
  if (SECOND_CONDITION.test(value)) {
    refuse('give each condition separately, and all must be true; there is no "or". Quote a value that has such text');
  }
  if (isSpaced && value === 'null') {
    refuse(`write ${isNegated ? '' : '!'}${pathText} to ask whether it is there, or ${pathText}:=null for a null`);
  }
  if (!IDENTITY_PATH.test(pathText)) return;
  if (/[,|]/.test(value)) refuse(`${pathText} is compared with one value; for several, select by Kind/name`);
  if (isNegated && value === '' && !pathText.endsWith('namespace')) {
    refuse(`${pathText}!= has no value, so it would leave nothing out; is a variable unset?`);
  }
}

/** Splits `PATH`, `!PATH`, `PATH=TEXT`, `PATH!=TEXT`, `PATH:=YAML` or a comparison such as `PATH>=NUMBER`. */
export function parseCondition(text: string): ConditionParts {
  const isAbsence = text.trimStart().startsWith('!');
  const rest = isAbsence ? text.trimStart().slice(1) : text;
  const found = [...rest.matchAll(TOKEN)].find(({ groups }) => groups?.operator);
  const operator = found?.[0];
  const beforeOperator = rest.slice(0, found?.index);
  const pathText = beforeOperator.trimStart().replace(/(?<![\\\s])\s+$/, '');
  refuseForeignPath(pathText);
  const path = parsePath(pathText);
  const presence = { path, pathText, value: undefined, rawValue: undefined, isYaml: false, comparison: undefined };
  if (operator === undefined) return { ...presence, isNegated: isAbsence };
  if (isAbsence) refuse(`write !${pathText} or ${pathText}!=VALUE, not both`);

  const rawValue = rest.slice(beforeOperator.length + operator.length);
  const isNegated = operator.startsWith('!') || operator === '<>';
  if (operator === ':=') return { ...presence, value: rawValue, rawValue, isNegated, isYaml: true };
  const isSpaced = /^\s/.test(rawValue) || !beforeOperator.endsWith(pathText);
  const trimmed = isSpaced ? rawValue.trim() : rawValue;
  const isQuoted = WHOLE_QUOTED.test(trimmed);
  const value = isQuoted ? trimmed.slice(1, -1).replaceAll('\\"', '"') : trimmed;
  if (!isQuoted || value === '') refuseForeignValue(pathText, value, isNegated, isSpaced);
  const comparison = /^[<>]=?$/.test(operator) ? (operator as Comparison) : undefined;
  if (comparison && !isQuantity(value)) {
    refuse(`${pathText}${comparison} needs a number, or a quantity such as 512Mi; quote a key that has < or >`);
  }
  return { ...presence, value, rawValue, isNegated, comparison };
}
