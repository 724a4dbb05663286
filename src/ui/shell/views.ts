import type { Component } from 'svelte';

/** The groups of the navigation, in their order. */
export const GROUPS = { daily: 'Daily work', setup: 'Set-up', studies: 'Studies' } as const;

export interface View {
  id: string;
  /** A view without a label is not in the navigation. */
  label?: string;
  group?: keyof typeof GROUPS;
  load(): Promise<{ default: Component }>;
}

/** Each is loaded when it is first opened. */
export const VIEWS: View[] = [
  { id: 'matrix', label: 'Matrix', group: 'daily', load: () => import('../matrix/MatrixView.svelte') },
  { id: 'station', load: () => import('../station/StationView.svelte') },
  { id: 'sites', load: () => import('../sites/SitesView.svelte') },
  { id: 'alarms', label: 'Alarms', group: 'daily', load: () => import('../alarms/AlarmsView.svelte') },
  { id: 'charts', label: 'Charts', group: 'daily', load: () => import('../charts/ChartsView.svelte') },
  { id: 'report', label: 'Report', group: 'daily', load: () => import('../report/ReportView.svelte') },
  { id: 'data', label: 'Data', group: 'setup', load: () => import('../data/DataView.svelte') },
  { id: 'receivers', label: 'Receivers', group: 'setup', load: () => import('../receivers/ReceiversView.svelte') },
  { id: 'solver', label: 'Solver', group: 'setup', load: () => import('../solving/SolverView.svelte') },
  { id: 'settings', label: 'Settings', group: 'setup', load: () => import('../settings/SettingsView.svelte') },
  { id: 'analysis', label: 'Analysis', group: 'studies', load: () => import('../analysis/AnalysisView.svelte') },
  {
    id: 'evaluation',
    label: 'Evaluation',
    group: 'studies',
    load: () => import('../evaluation/EvaluationView.svelte'),
  },
  { id: 'planner', label: 'Planner', group: 'studies', load: () => import('../planner/PlannerView.svelte') },
];
