/** Runs CEL expressions within a bound. The package is loaded when the first one is met. */
import type * as Cel from '@bufbuild/cel';
import type * as CelExtensions from '@bufbuild/cel/ext';
import { compilePattern } from '../../schema/json-schema/patterns.js';
import { requireOnDemand } from '../../support/on-demand.js';
import { inTime } from '../../support/time-limit.js';
import { kubernetesFunctions } from './cel-functions.js';

const MAX_STEPS = 100_000;
/** No expression can spell this name. */
const STEP = '@step';

type Program = (self: Cel.CelInput) => unknown;
type Loop = Extract<ReturnType<typeof Cel.parse>['expr']['exprKind'], { case: 'comprehensionExpr' }>['value'];

function loopsIn(part: unknown): Loop[] {
  if (typeof part !== 'object' || part === null) return [];
  const inner = Object.values(part).flatMap(loopsIn);
  return 'loopCondition' in part ? [part as Loop, ...inner] : inner;
}

class Engine {
  // The bundler would follow an import, and every command would then parse the packages at start-up.
  private readonly cel = requireOnDemand<typeof Cel>('@bufbuild/cel');
  private readonly environment: Cel.CelEnv;
  private readonly programs = new Map<string, Program | undefined>();
  private steps = 0;

  constructor() {
    const { celEnv, celFunc, CelScalar } = this.cel;
    const { strings } = requireOnDemand<typeof CelExtensions>('@bufbuild/cel/ext');
    const step = celFunc(STEP, [CelScalar.BOOL], CelScalar.BOOL, (goesOn) => {
      if (++this.steps > MAX_STEPS) throw new RangeError('too many steps');
      return goesOn;
    });
    this.environment = celEnv({
      funcs: [...strings, ...kubernetesFunctions(this.cel), step],
      re2: { compile: compilePattern },
    });
  }

  evaluate(expression: string, self: Cel.CelInput): unknown {
    try {
      if (!this.programs.has(expression)) this.programs.set(expression, this.compile(expression));
      this.steps = 0;
      const result = this.programs.get(expression)?.(self);
      return this.steps > MAX_STEPS || this.cel.isCelError(result) ? undefined : result;
    } catch {
      // The expression does not parse or ran out of time, and would again for the next value.
      this.programs.set(expression, undefined);
      return undefined;
    }
  }

  private compile(expression: string): Program {
    const { parse, plan } = this.cel;
    const parsed = parse(expression);
    const loops = loopsIn(parsed.expr);
    for (const loop of loops) {
      const { expr: call } = parse('step()');
      if (call.exprKind.case !== 'callExpr' || !loop.loopCondition) continue;
      call.exprKind.value.function = STEP;
      call.exprKind.value.args = [loop.loopCondition];
      loop.loopCondition = call;
    }
    const run = plan(this.environment, parsed);
    // These may take few steps but double their data in each.
    const mayGrow = loops.length > 0 || /\b(replace|join|format)\b/.test(expression);
    return (self) => (mayGrow ? inTime(() => run({ self })) : run({ self }));
  }
}

let engine: Engine | undefined;

/** Undefined if the expression cannot be run, fails, or goes over the bound. */
export function evaluate(expression: string, self: Cel.CelInput): unknown {
  engine ??= new Engine();
  return engine.evaluate(expression, self);
}
