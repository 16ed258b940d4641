import { expect, test } from 'vitest';
import { judge } from './report.ts';

const verdicts = (results) => judge(results).map((row) => row.at(-1));

const resultsWith = ({ push, deep, back, renders, request, heapGrowth, bundleBytes }) => ({
  times: {
    depth10: {
      navchart: [0, push, 99],
      floor: [1],
      'react-navigation': [1.35],
      stackflow: [7],
      'react-router': [2],
      'tanstack-router': [2],
    },
    backToList: { navchart: [back], floor: [1], 'react-router': [30], 'tanstack-router': [20] },
  },
  needlessRenders: { navchart: renders },
  withoutView: { request: [request], bareEvent: [1] },
  byDepth: { shallow: [push], deep: [deep] },
  heapGrowth,
  bundleBytes,
});

test('figures at their limits meet the targets', () => {
  const figures = { push: 1.3, deep: 1.62, back: 19, renders: 0, request: 5, heapGrowth: 1e6, bundleBytes: 28_000 };
  expect(verdicts(resultsWith(figures))).toEqual(Array(8).fill('met'));
});

test('figures just past their limits miss them, and a tie is not ahead', () => {
  const figures = {
    push: 1.35,
    deep: 1.7,
    back: 20,
    renders: 1,
    request: 5.1,
    heapGrowth: 1e6 + 1,
    bundleBytes: 28_001,
  };
  expect(verdicts(resultsWith(figures))).toEqual(Array(8).fill('MISSED'));
});

test('a target is not judged when the run left out a subject that it needs', () => {
  const times = { depth10: { navchart: [1], stackflow: [7] } };
  expect(verdicts({ times, needlessRenders: {} })).toEqual(Array(8).fill('not measured'));
});
