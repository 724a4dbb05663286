import type { Component } from 'svelte';

/** The groups of the navigation, in their order. */
export const GROUPS = { daily: 'Daily work', setup: 'Set-up', studies: 'Studies', help: 'Help' } as const;

export interface View {
  id: string;
  /** A view without a label is not in the navigation. */
  label?: string;
  group?: keyof typeof GROUPS;
  /** Its page of the manual: the file's name in docs/, without the ending. */
  help: string;
  load(): Promise<{ default: Component }>;
}

/** Each is loaded when it is first opened. */
export const VIEWS: View[] = [
  { id: 'matrix', label: 'Matrix', group: 'daily', help: 'matrix', load: () => import('../matrix/MatrixView.svelte') },
  { id: 'station', help: 'station', load: () => import('../station/StationView.svelte') },
  { id: 'sites', help: 'sites', load: () => import('../sites/SitesView.svelte') },
  { id: 'alarms', label: 'Alarms', group: 'daily', help: 'alarms', load: () => import('../alarms/AlarmsView.svelte') },
  { id: 'charts', label: 'Charts', group: 'daily', help: 'charts', load: () => import('../charts/ChartsView.svelte') },
  { id: 'report', label: 'Report', group: 'daily', help: 'report', load: () => import('../report/ReportView.svelte') },
  { id: 'data', label: 'Data', group: 'setup', help: 'data', load: () => import('../data/DataView.svelte') },
  {
    id: 'receivers',
    label: 'Receivers',
    group: 'setup',
    help: 'receivers',
    load: () => import('../receivers/ReceiversView.svelte'),
  },
  {
    id: 'solver',
    label: 'Solver',
    group: 'setup',
    help: 'solving',
    load: () => import('../solving/SolverView.svelte'),
  },
  {
    id: 'settings',
    label: 'Settings',
    group: 'setup',
    help: 'settings',
    load: () => import('../settings/SettingsView.svelte'),
  },
  {
    id: 'analysis',
    label: 'Analysis',
    group: 'studies',
    help: 'analysis',
    load: () => import('../analysis/AnalysisView.svelte'),
  },
  {
    id: 'evaluation',
    label: 'Evaluation',
    group: 'studies',
    help: 'evaluation',
    load: () => import('../evaluation/EvaluationView.svelte'),
  },
  {
    id: 'planner',
    label: 'Planner',
    group: 'studies',
    help: 'planner',
    load: () => import('../planner/PlannerView.svelte'),
  },
  {
    id: 'manual',
    label: 'Manual',
    group: 'help',
    help: 'first-steps',
    load: () => import('../manual/ManualView.svelte'),
  },
];
