import type { AlarmEvent, AlarmKind } from '../../core/alarms/alarm';
import { directionOf } from '../../core/alarms/alarm';
import { norm, type Triple } from '../../core/basics/triple';
import { fixed, signed } from '../../core/basics/words';

export const KIND_WORDS: Record<AlarmKind, string> = {
  movement: 'Movement',
  limit: 'Alarm limit',
  warning: 'Warning limit',
  suspect: 'Suspect antenna',
  silence: 'Silence',
  system: 'System',
};

export const EVENT_WORDS: Record<AlarmEvent['type'], string> = {
  raised: 'Raised',
  worse: 'Grew worse',
  acknowledged: 'Acknowledged',
  returned: 'Returned',
  accepted: 'Ended by a new reference',
  withdrawn: 'Withdrawn',
  reinstated: 'Given again',
};

/** Such as "10.4 mm east". */
export const lengthText = (sizeMm: Triple): string => `${fixed(norm(sizeMm))} mm ${directionOf(sizeMm)}`;

export const partsText = (sizeMm: Triple): string => sizeMm.map((mm, c) => `${'ENU'[c]}\u00a0${signed(mm)}`).join(', ');
