// Vitest runs this before each .test.ts file. They share a process, so each gets the project's modules and globals anew.
import { vi } from 'vitest';

vi.resetModules();
vi.useRealTimers();
vi.restoreAllMocks();
vi.unstubAllGlobals();
vi.unstubAllEnvs();
