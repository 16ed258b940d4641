export { toMermaid } from './mermaid.ts';
export { Inspector, type InspectorProps } from './panel/inspector.tsx';
export { connectInspector, type ConnectOptions } from './stately/connect.ts';
