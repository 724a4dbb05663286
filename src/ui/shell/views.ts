import type { Component } from 'svelte';

export interface View {
  id: string;
  /** A view without a label is not in the navigation. */
  label?: string;
  load(): Promise<{ default: Component }>;
}

/** Each is loaded when it is first opened. */
export const VIEWS: View[] = [
  { id: 'matrix', label: 'Matrix', load: () => import('../matrix/MatrixView.svelte') },
  { id: 'station', load: () => import('../station/StationView.svelte') },
  { id: 'alarms', label: 'Alarms', load: () => import('../alarms/AlarmsView.svelte') },
  { id: 'analysis', label: 'Analysis', load: () => import('../analysis/AnalysisView.svelte') },
  { id: 'evaluation', label: 'Evaluation', load: () => import('../evaluation/EvaluationView.svelte') },
  { id: 'planner', label: 'Planner', load: () => import('../planner/PlannerView.svelte') },
  { id: 'receivers', label: 'Receivers', load: () => import('../receivers/ReceiversView.svelte') },
  { id: 'data', label: 'Data', load: () => import('../data/DataView.svelte') },
  { id: 'report', label: 'Report', load: () => import('../report/ReportView.svelte') },
  { id: 'settings', label: 'Settings', load: () => import('../settings/SettingsView.svelte') },
];
