import type { TopicName } from '../../core/analysis/topics';

export interface Topic {
  group: string;
  label: string;
  /** What it is for, for a reader who knows no more than what a GNSS position is. */
  about: string;
  /** The window until the user chooses one. */
  span: 'record' | 'day' | 'block';
  /** The controls besides station and window. */
  controls: ('component' | 'other' | 'smooth' | 'per' | 'axis' | 'cases')[];
}

export const TOPICS: Record<TopicName, Topic> = {
  quality: {
    group: 'Quality',
    label: 'By day and hour',
    about: 'How reliable and how precise a station is, and whether that changes.',
    span: 'record',
    controls: ['component', 'per'],
  },
  series: {
    group: 'Quality',
    label: 'Raw and cleaned',
    about: 'The positions that every analysis starts from, before and after their outliers are taken out.',
    span: 'day',
    controls: ['component'],
  },
  comparison: {
    group: 'Quality',
    label: 'Side by side',
    about: 'Which antenna, shield or place is better, and by how much.',
    span: 'day',
    controls: ['cases'],
  },
  autocorrelation: {
    group: 'In time',
    label: 'Autocorrelation',
    about: 'How long an error lasts. A block should be longer, or its mean is mostly that error.',
    span: 'day',
    controls: ['component'],
  },
  spectrum: {
    group: 'In time',
    label: 'Periodogram',
    about:
      'Reflected signals, called multipath, put waves into the positions. Their periods tell where they come from.',
    span: 'day',
    controls: ['component', 'other', 'axis'],
  },
  days: {
    group: 'In time',
    label: 'Day against day',
    about:
      'GPS satellites return about four minutes earlier each day, and their multipath with them. The window’s first day is held against the later ones.',
    span: 'day',
    controls: ['component', 'smooth'],
  },
  pair: {
    group: 'In space',
    label: 'Two antennas',
    about: 'How much of their errors two antennas share, and whether the baseline between them agrees.',
    span: 'day',
    controls: ['component', 'other', 'smooth'],
  },
  array: {
    group: 'In space',
    label: 'All antennas',
    about: 'Every antenna against every other, and quality and correlation where the antennas stand.',
    span: 'day',
    controls: ['component', 'smooth'],
  },
  methods: {
    group: 'Methods',
    label: 'Block by block',
    about: 'Method 1 removes waves, and Method 2 what a neighbour sees too. Here is what each does to every block.',
    span: 'day',
    controls: ['component', 'other'],
  },
  stationsByMethod: {
    group: 'Methods',
    label: 'Station by station',
    about: 'What the two methods gain at every station, and which neighbour serves Method 2 best.',
    span: 'day',
    controls: [],
  },
  temporalSteps: {
    group: 'Methods',
    label: 'Inside Method 1',
    about: 'Method 1 finds the strongest wave in a block, subtracts it, and repeats. The window is taken as one block.',
    span: 'block',
    controls: ['component', 'axis'],
  },
  spatialSteps: {
    group: 'Methods',
    label: 'Inside Method 2',
    about: 'Method 2 subtracts a neighbour’s errors, shifted and scaled to fit. The window is taken as one block.',
    span: 'block',
    controls: ['component', 'other'],
  },
};
