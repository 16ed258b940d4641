// `#testing-library` for Jest and for tests that run in a browser, which resolve every import by themselves.
export * as react from '@testing-library/react';
// Before version 14.5 it has no named export.
export { default as userEvent } from '@testing-library/user-event';
