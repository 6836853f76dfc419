export { IgnoredRules, ruleNames } from '../diagnostics/ignored-rules.js';
