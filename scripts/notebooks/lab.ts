// npm run lab [-- JUPYTER OPTIONS]: opens the notebooks in JupyterLab, or else in the classic Notebook.
import { spawn } from 'node:child_process';
import { packageFile } from '../../lib/common/package-files.js';
import { reportFailure } from '../cli/output.js';
import { registerKernel } from './kernel-spec.js';
import { requireJupyter } from './programs.js';

try {
  const jupyter = spawn(requireJupyter('lab', 'notebook'), process.argv.slice(2), {
    cwd: packageFile('notebooks'),
    env: registerKernel(),
    stdio: 'inherit',
  });
  // Ctrl-C reaches Jupyter from the terminal, and it asks before it shuts down.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => jupyter.kill('SIGTERM'));
  jupyter.on('error', reportFailure);
  jupyter.on('exit', (code) => (process.exitCode = code ?? 1));
} catch (error) {
  reportFailure(error);
}
