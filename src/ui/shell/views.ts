import type { Component } from 'svelte';

export interface View {
  id: string;
  /** Views without a label are not in the navigation. */
  label?: string;
  load(): Promise<{ default: Component }>;
}

const found = import.meta.glob<{ default: Component }>('../*/*View.svelte');

/** Each is loaded when it is first opened. */
export const VIEWS: View[] = [
  { id: 'matrix', label: 'Matrix', load: found['../matrix/MatrixView.svelte'] },
  { id: 'station', load: found['../station/StationView.svelte'] },
  { id: 'alarms', label: 'Alarms', load: found['../alarms/AlarmsView.svelte'] },
  { id: 'analysis', label: 'Analysis', load: found['../analysis/AnalysisView.svelte'] },
  { id: 'evaluation', label: 'Evaluation', load: found['../evaluation/EvaluationView.svelte'] },
  { id: 'planner', label: 'Planner', load: found['../planner/PlannerView.svelte'] },
  { id: 'receivers', label: 'Receivers', load: found['../receivers/ReceiversView.svelte'] },
  { id: 'data', label: 'Data', load: found['../data/DataView.svelte'] },
  { id: 'report', label: 'Report', load: found['../report/ReportView.svelte'] },
  { id: 'settings', label: 'Settings', load: found['../settings/SettingsView.svelte'] },
].filter((view) => view.load !== undefined);
