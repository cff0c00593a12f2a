/** What extension.mk has prepared for the editor tests. */

function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set; run this through make, as in "make test-vscode"`);
  return value;
}

export const codeServerHome = () => required('CODE_SERVER');
export const vsix = () => required('VSIX');
export const projectPython = () => required('PROJECT_PYTHON');

/** A limit on any one wait. It is reached only when a test fails, so it is long enough for a busy machine. */
export const PATIENCE = 90_000;
