// `#testing-library` where Node itself runs the package, as under Vitest.
import { createRequire } from 'node:module';
import { projectTool } from './project-tool.ts';
import type * as Imported from './testing-library-imported.ts';

const { folder } = projectTool('@testing-library/react', '16');
const events = projectTool<{ default: typeof Imported.userEvent }>('@testing-library/user-event', '14');

export const react = createRequire(import.meta.url)(folder) as typeof Imported.react;
export const { default: userEvent } = await events.load();
