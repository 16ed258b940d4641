import './inspector.css';
import { Inspector } from 'navchart/inspect';
import type { ReactNode } from 'react';
import { coordinator } from './coordinator.ts';

export function AppInspector(): ReactNode {
  return <Inspector coordinator={coordinator} buttonClassName="inspector-button" />;
}
