import { createProject } from '../live/project.ts';
import { expect, test } from '../tooling/browser-test.ts';
import { writeFiles } from '../tooling/scratch.ts';
import { filesAfter, printedIn } from './tutorial-steps.ts';

test('the walk prints the second planted fault as shown, and the model that it writes makes the check pass', async () => {
  test.setTimeout(900_000);
  const project = createProject(['@playwright/test', 'valibot'], 'src/main.tsx');
  try {
    writeFiles(project.path, {
      ...filesAfter(6),
      'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
    });
    const walked = await project.navchart(['--live', '--init', '--max-seconds', '900']);
    expect(walked).toMatchObject({ code: 1, stdout: expect.stringContaining(printedIn(7)) });
    writeFiles(project.path, filesAfter(7));
    expect(await project.navchart([])).toMatchObject({ code: 0 });
  } finally {
    project.remove();
  }
});
