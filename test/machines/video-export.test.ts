import { savedState } from 'navchart/browser';
import { SAMPLE_VIDEO, videoExportFlow, videosFlow } from 'navchart/machines';
import { expect, test } from 'vitest';
import { fakeStorage, runApp } from './fake-app.ts';

const made = { id: 'made', name: 'made.mp4', width: 640, height: 360, seconds: 6, bytes: 1000 };

function startExport(options: Parameters<typeof runApp>[0] = {}) {
  const app = runApp({ url: '/videos/export', ...options });
  const flow = app.nav.actorOf(videoExportFlow)!;
  flow.send({ type: 'start' });
  return { ...app, flow, job: app.last('exportVideo') };
}

test('the job gets the selected video and the chosen quality', () => {
  const { nav, last } = runApp({ url: '/videos' });
  const video = { id: 'mine', name: 'mine.mov' };
  nav.actorOf(videosFlow)!.send({ type: 'add', video });
  nav.actorOf(videosFlow)!.send({ type: 'export' });
  nav.actorOf(videoExportFlow)!.send({ type: 'setQuality', quality: 'low' });
  nav.actorOf(videoExportFlow)!.send({ type: 'start' });
  expect(last('exportVideo').input).toMatchObject({ video, quality: 'low' });
});

test('progress is a whole percentage, and starting twice runs one job', () => {
  const { flow, job, calls } = startExport();
  job.input.onProgress(0.426);
  flow.send({ type: 'start' });
  expect([job.input.video, flow.getSnapshot().context.percent, calls.exportVideo!.length]).toEqual([
    SAMPLE_VIDEO,
    43,
    1,
  ]);
});

test('cancelling aborts the job, whose late result does nothing', async () => {
  const { flow, job, shown } = startExport();
  flow.send({ type: 'cancel' });
  await job.resolve(made);
  expect([job.signal.aborted, shown()]).toEqual([true, 'Videos | Export this video']);
});

test('closing asks while the job runs, and aborts it only on leaving', () => {
  const { nav, job, shown } = startExport();
  nav.dismiss();
  nav.answer(false);
  expect([job.signal.aborted, shown()]).toEqual([false, 'Videos | Export this video']);
  nav.dismiss();
  nav.answer(true);
  expect([job.signal.aborted, shown()]).toEqual([true, 'Videos']);
});

test('a failure gives its reason, and a retry runs the job again', async () => {
  const { flow, job, calls } = startExport();
  await job.reject('No picture');
  expect(flow.getSnapshot().context.error).toBe('No picture');
  flow.send({ type: 'retry' });
  expect([flow.getSnapshot().context.error, calls.exportVideo!.length]).toEqual([null, 2]);
});

test('the last screen cannot be reached before the job ends, or left for the form after it', async () => {
  const { nav, flow, job, shown } = startExport();
  flow.send({ type: 'cancel' });
  expect(nav.replace('exportCompleted').outcome).toEqual({ status: 'refused', guard: 'hasResult' });
  expect(job.signal.aborted).toBe(true);

  const second = startExport();
  await second.job.resolve(made);
  expect(second.nav.replace('exportOptions').outcome).toEqual({ status: 'refused', guard: 'returnable' });
  second.nav.open('/videos/export');
  expect([shown(), second.shown()]).toEqual(['Videos | Export this video', 'Videos | Export completed']);
});

test('Done closes the flow and hands the result to Videos', async () => {
  const { nav, flow, job, shown } = startExport();
  await job.resolve(made);
  flow.send({ type: 'done' });
  expect([shown(), nav.actorOf(videosFlow)!.getSnapshot().context.lastExport]).toEqual(['Videos', made]);
});

test('closing the sheet on Export completed hands the result to Videos too', async () => {
  const { nav, job, shown } = startExport();
  await job.resolve(made);
  nav.dismiss();
  expect([shown(), nav.actorOf(videosFlow)!.getSnapshot().context.lastExport]).toEqual(['Videos', made]);
});

test('a reload does not start the job again', () => {
  const storage = fakeStorage();
  startExport({ restore: savedState({ storage }) }).nav.stop();
  const { shown, calls } = runApp({ restore: savedState({ storage }) });
  expect([shown(), calls.exportVideo]).toEqual(['Videos | Export this video', undefined]);
});
