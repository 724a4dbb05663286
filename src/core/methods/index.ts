import type { MethodName } from '../model/site';
import { calibrated } from './calibrated';
import type { Method } from './method';
import { original } from './original';
import { spatial } from './spatial';
import { temporal } from './temporal';

export const METHODS: Record<MethodName, Method> = { original, temporal, spatial, calibrated };
