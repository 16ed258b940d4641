import './inspector.css';
import { Inspector } from 'navchart/inspect';
import type { ReactNode } from 'react';
import { coordinator } from './coordinator.ts';

const flowImport = { name: 'tabsFlow', from: 'navchart/machines' };

export function AppInspector(): ReactNode {
  return <Inspector coordinator={coordinator} buttonClassName="inspector-button" flowImport={flowImport} />;
}
