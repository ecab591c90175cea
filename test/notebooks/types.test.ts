import { createRequire } from 'node:module';
import type TypeScript from 'typescript';
import { describe, expect, it } from 'vitest';
import { packageFile } from '../../lib/common/package-files.js';
import { withNotebooks } from './support.js';

// tslab skips errors in declarations, so what its older compiler cannot read becomes `any` unnoticed.
describe.skipIf(!withNotebooks)("tslab's own TypeScript", () => {
  it('reads every declaration of the library', () => {
    const fromTslab = createRequire(createRequire(import.meta.url).resolve('tslab'));
    const ts: typeof TypeScript = fromTslab('@tslab/typescript-for-tslab');
    const program = ts.createProgram([packageFile('dist', 'lib', 'index.d.ts')], {
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Node10,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
      types: ['node'],
    });
    const ours = program.getSourceFiles().filter((file) => !file.fileName.includes('node_modules'));
    const faults = ours.flatMap((file) =>
      [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ messageText }) =>
          `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      ),
    );
    expect(ours.length).toBeGreaterThan(20);
    expect(faults).toEqual([]);

    const packages = program.getSourceFiles().map((file) => {
      return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
    });
    const builtIn = [undefined, '@tslab/typescript-for-tslab', '@types/node', 'undici-types'];
    expect([...new Set(packages)].filter((name) => !builtIn.includes(name))).toEqual([]);
  });
});
