import { findTool, type Tool } from '../../cli/load/find-tool.ts';

/** The copy of a package that the tests in the working directory use, which may not be one that navchart can see. */
export function projectTool<Module>(name: string, least: string): Tool<Module> {
  const tool = findTool<Module>('package.json', name, least);
  if (tool) return tool;
  throw new Error(`This driver needs ${name} ${least} or later. Install it:\n\n  npm install --save-dev ${name}`);
}
