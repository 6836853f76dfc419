/** Follows the variables, `include`s and branches of a template, to sketch what an action may write. */
import type { Action } from '../../yaml/template/actions.js';
import type { Arm, Piece } from '../../yaml/template/blocks.js';
import { parseStatement, type Expression, type Statement } from '../../yaml/template/expression.js';
import type { NamedTemplates } from './definitions.js';
import { CHANGES_ARGUMENT, FUNCTIONS } from './functions.js';
import { anyOf, joined, sketchOfText, type Sketch } from './sketch.js';
import {
  elementsOf,
  fieldOf,
  keysOf,
  onlyTextOf,
  printed,
  textTerms,
  UNKNOWN,
  valuesPathsIn,
  type Terms,
} from './terms.js';

/** What holds at one place of a template. */
export interface Frame {
  /** With `.` and `$`. Inner frames share the cells, and an assignment adds to what a cell may hold. */
  variables: Map<string, { terms: Terms }>;
  /** The paths below `.Values` that the branches around it have found not to be empty. */
  tested: readonly string[];
}

/** Bounds the work on helpers that call one another without end, or very often. */
const MOST_CALLS = 3000;
const DEEPEST = 24;
const NOTHING = sketchOfText('');

const statements = new WeakMap<Action, Statement>();

function statementOf(action: Action): Statement {
  const statement = statements.get(action) ?? parseStatement(action.code);
  statements.set(action, statement);
  return statement;
}

export function frameAt(dot: Terms): Frame {
  return { variables: new Map(['.', '$'].map((name) => [name, { terms: dot }])), tested: [] };
}

/** In `not (empty X)` and `gt (len X) 0`, that is `X`. */
function subjectOf(test: Expression): Expression {
  if (test.kind !== 'call') return test;
  if (test.name === 'and' || test.name === 'or') return { ...test, args: test.args.map(subjectOf) };
  const [inner] = test.args;
  if (inner?.kind !== 'call' || !['not empty', 'gt len', 'ne len'].includes(`${test.name} ${inner.name}`)) return test;
  return inner.args[0] ?? test;
}

export class Tracer {
  /** The named templates that were called, but that the chart does not have. */
  readonly missing = new Set<string>();
  /** Every path below `.Values` that a branch on the way has tested. */
  readonly tested = new Set<string>();
  private calls = 0;
  private depth = 0;

  /** With `onOutput`, the template's own outputs are reported with their frames, and not traced. */
  constructor(
    private readonly definitions: NamedTemplates,
    private readonly onOutput?: (action: Action, frame: Frame) => void,
  ) {}

  pieces(pieces: readonly Piece[], frame: Frame): Sketch {
    const isWanted = !this.onOutput || this.depth > 0;
    const sketches = pieces.map((piece) => {
      if (!isWanted) this.calls = 0;
      if (piece.kind === 'text') return sketchOfText(piece.text);
      return piece.kind === 'action' ? this.action(piece.action, frame) : this.block(piece.arms, frame);
    });
    return isWanted ? joined(sketches) : NOTHING;
  }

  action(action: Action, frame: Frame): Sketch {
    if (action.role === 'output' && this.onOutput && this.depth === 0) {
      this.onOutput(action, { ...frame, variables: new Map(frame.variables) });
      return NOTHING;
    }
    if (action.code.startsWith('/*')) return NOTHING;
    const { variables, reassigns, expression } = statementOf(action);
    const terms = this.evaluate(expression, frame);
    for (const name of variables) {
      const cell = reassigns ? frame.variables.get(name) : undefined;
      if (cell) cell.terms = [...new Set([...cell.terms, ...terms])];
      else frame.variables.set(name, { terms });
    }
    return action.role === 'output' ? printed(terms) : NOTHING;
  }

  evaluate(expression: Expression, frame: Frame): Terms {
    switch (expression.kind) {
      case 'literal':
        return textTerms(sketchOfText(expression.text));
      case 'variable':
        return frame.variables.get(expression.name)?.terms ?? UNKNOWN;
      case 'field':
        return fieldOf(this.evaluate(expression.of, frame), expression.name, this.definitions.values);
      case 'call':
        return this.call(expression.name, expression.args, frame);
    }
  }

  private block(arms: Arm[], outer: Frame): Sketch {
    const sketches = arms.map((arm) => this.arm(arm, outer));
    return anyOf(arms.at(-1)?.opener.code === 'else' ? sketches : [...sketches, NOTHING]);
  }

  private arm({ opener, body }: Arm, outer: Frame): Sketch {
    const { keyword, variables, expression } = statementOf(opener);
    const frame: Frame = { ...outer, variables: new Map(outer.variables) };
    if (keyword === undefined) return this.pieces(body, frame);
    if (keyword === 'define' || keyword === 'block') return this.pieces(body, frameAt(UNKNOWN));
    const terms = this.evaluate(subjectOf(expression), outer);
    // An argument that the caller did not pass.
    if (terms.length === 0 && this.depth > 0) return NOTHING;
    const paths = valuesPathsIn(terms);
    frame.tested = [...outer.tested, ...paths];
    for (const path of paths) this.tested.add(path);
    const subject = keyword === 'range' ? elementsOf(terms) : terms;
    if (keyword !== 'if') frame.variables.set('.', { terms: subject });
    variables.forEach((name, at) =>
      frame.variables.set(name, { terms: at < variables.length - 1 ? keysOf(terms) : subject }),
    );
    return this.pieces(body, frame);
  }

  private call(name: string, args: Expression[], frame: Frame): Terms {
    const evaluated = (): Terms[] => args.map((arg) => this.evaluate(arg, frame));
    if (name === 'include' || name === 'template') return this.include(...evaluated());
    const terms = [...new Set(FUNCTIONS.get(name)?.(...evaluated()) ?? UNKNOWN)];
    const [target] = args;
    const cell = target?.kind === 'variable' && CHANGES_ARGUMENT.test(name) && frame.variables.get(target.name);
    if (cell) cell.terms = terms;
    return terms;
  }

  private include(nameTerms: Terms = [], dot: Terms = []): Terms {
    const name = onlyTextOf(nameTerms);
    const definitions = name === undefined ? undefined : this.definitions.named.get(name);
    if (name !== undefined && !definitions) this.missing.add(name);
    if (!definitions || this.depth >= DEEPEST || ++this.calls > MOST_CALLS) return UNKNOWN;
    this.depth++;
    const sketch = anyOf(definitions.map(({ body }) => this.pieces(body, frameAt(dot))));
    this.depth--;
    return textTerms(sketch);
  }
}
