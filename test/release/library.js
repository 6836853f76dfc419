// Every released export and error code is still there, and code that was written against the released types compiles.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { findFiles } from '../support/rows.js';

const COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
};

const TODAYS_TYPES = resolve(
  JSON.parse(readFileSync('package.json', 'utf8')).exports['.'].types.replace(/d\.ts$/, 'js'),
);

/** The programs share most of their files, which are parsed once. */
const host = ts.createCompilerHost(COMPILER_OPTIONS);
const parsed = new Map();
const { getSourceFile } = host;
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

/** The released exports by sort, with the error codes and the names of the operations. */
function declarationsOf(tree) {
  const program = ts.createProgram([tree.path('src/index.ts')], COMPILER_OPTIONS, host);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(tree.path('src/index.ts')));
  const symbols = new Map(
    checker
      .getExportsOfModule(module)
      .map((symbol) => [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol]),
  );
  const named = (flags) => [...symbols.keys()].filter((name) => symbols.get(name).flags & flags);
  const typeOf = (name) => checker.getDeclaredTypeOfSymbol(symbols.get(name));
  const withArguments = (name) => {
    const parameters = symbols.get(name).declarations[0].typeParameters;
    return parameters ? `${name}<${parameters.map(() => 'never')}>` : name;
  };
  const literals = (union) => union.types.map(({ value }) => value);
  return {
    functions: named(ts.SymbolFlags.Function),
    types: named(ts.SymbolFlags.Type).map(withArguments),
    codes: literals(typeOf('ErrorCode')),
    operations: literals(checker.getTypeOfSymbol(typeOf('Operation').getProperty('op'))),
  };
}

/** Compiles each `[name, narrow, wide]` as "a `narrow` is a `wide`", and gives the compiler's complaints by name. */
function compile(tree, claims) {
  const head = [
    `import type * as Released from './src/index.js';`,
    `import type * as Today from ${JSON.stringify(TODAYS_TYPES)};`,
    `type FieldsOf<T, Op> = T extends { op: infer Names } ? (Op extends Names ? keyof T : never) : never;`,
  ];
  const lines = claims.map(([, narrow, wide], at) => `export const use${at} = (it: ${narrow}): ${wide} => it;`);
  tree.write('consumer.ts', [...head, ...lines].join('\n'));
  const program = ts.createProgram([tree.path('consumer.ts')], COMPILER_OPTIONS, host);
  const consumer = program.getSourceFile(tree.path('consumer.ts'));
  const diagnostics = [...program.getSyntacticDiagnostics(consumer), ...program.getSemanticDiagnostics(consumer)];
  return diagnostics.map(({ start, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    const claim = claims[consumer.getLineAndCharacterOfPosition(start).line - head.length];
    if (!claim) throw new Error(`today's declarations cannot be read; run npm run build\n${message}`);
    return { name: claim[0], message };
  });
}

export async function libraryChecks(tree) {
  const released = await import(pathToFileURL(tree.path('dist/index.js')));
  const today = await import('kyedit');
  const { functions, types, codes, operations } = declarationsOf(tree);
  const claims = [
    ...functions.map((name) => [`the signature of ${name}`, `typeof Today.${name}`, `typeof Released.${name}`]),
    ...types.map((name) => [`the type ${name}`, `keyof Released.${name}`, `keyof Today.${name}`]),
    ...codes.map((code) => [`the type of the error code ${code}`, `'${code}'`, 'Today.ErrorCode']),
    ...operations.map((op) => [
      `the type of the operation ${op}`,
      `FieldsOf<Released.Operation, '${op}'>`,
      `FieldsOf<Today.Operation, '${op}'>`,
    ]),
  ];
  const complaints = compile(tree, claims);
  const command = findFiles('dist', /\.c?js$/)
    .map((file) => readFileSync(file, 'utf8').replaceAll('\\\n', ''))
    .join();
  return [
    ...Object.keys(released).map((name) => ({
      name: `the export ${name}`,
      run: () => assert.equal(typeof today[name], typeof released[name]),
    })),
    ...claims.map(([name]) => ({
      name,
      run: () => assert.equal(complaints.find((complaint) => complaint.name === name)?.message, undefined),
    })),
    ...codes.map((code) => ({
      name: `the error code ${code}`,
      run: () => assert.ok(command.includes(`"${code}"`), 'nothing in the build uses it'),
    })),
  ];
}
