/** What the page shows of a receiver at one moment. */
import type { Triple } from '../../core/basics/triple';
import type { Fix } from '../../formats/ubx/fix';
import type { SkySatellite } from '../../formats/ubx/sky';
import type { ConnectionState } from '../../receiver/connection';
import type { Identity } from '../../receiver/detect';
import { baseAt, type Assignment } from '../../receiver/memory';
import type { Network } from '../../receiver/network';
import type { Receiver } from '../../receiver/receiver';
import type { BaseSetting } from '../../receiver/setup';
import type { Survey } from '../../receiver/status';
import { app } from '../site/app.svelte';
import { surveys } from '../solving/surveys.svelte';
import { givesOnlyRaw } from './liveSolving';
import { solutionOf, type SolutionWords } from './solution';

const OLD_CORRECTIONS_SECONDS = 30;

export interface Card {
  receiver: Receiver;
  state: ConnectionState;
  identity?: Identity;
  baud?: number;
  assignment?: Assignment;
  /** It has said what it is, so it can be given a station. */
  assignable: boolean;
  /** It has no RTK, so corrections do not concern it. */
  onlyRaw: boolean;
  solution?: SolutionWords;
  recording: boolean;
  fix?: Fix;
  satellites: SkySatellite[];
  bytesPerSecond: number;
  damagedFrames: number;
  readErrors: number;
  correctionAgeSeconds?: number;
  storedEpochs: number;
  /** Its fixed epochs come from another base than before. */
  hasNewReference: boolean;
  base?: BaseSetting & { survey?: Survey; relayedFrames: number; strayPositionM?: Triple };
  warnings: string[];
}

function warningsOf({ connection, assignment, storeFailure }: Receiver, solved: boolean): string[] {
  const { state, status, refused, identity } = connection;
  if (state === 'blocked') {
    return [
      'The port could not be opened. Close any program that uses it, such as u-center, gpsd or ModemManager. On Linux, ' +
        `your user must be in the group dialout. Stillpoint keeps trying. (${connection.failure})`,
    ];
  }
  if (state === 'silent')
    return ['Nothing is coming from this port. Check the cable and the power. Stillpoint keeps trying.'];
  if (state !== 'connected') return [];
  const isRtkRover = assignment?.role === 'rover' && connection.hasRtk && !solved;
  return [
    storeFailure && `Positions are not being stored. ${storeFailure}`,
    !identity?.model?.generation &&
      'This receiver is not known, so it has not been set up. What it sends by itself is used.',
    refused.length > 0 && `It did not accept: ${refused.join(', ')}. What it does send is used.`,
    status.lastRawAtMs === undefined &&
      'No raw observations are arriving, so there is nothing to solve or to write as RINEX.',
    status.lacksNavigation && 'No GPS navigation data is arriving, so it gives no orbits. Check the view of the sky.',
    isRtkRover &&
      (status.correctionAgeSeconds ?? 0) > OLD_CORRECTIONS_SECONDS &&
      'Corrections have stopped. Check the base.',
    isRtkRover &&
      status.fix?.kind !== 'fixed' &&
      'Only RTK fixed positions drive the lights. They need corrections from a base.',
  ].filter((warning) => typeof warning === 'string');
}

export function cardOf(network: Network, receiver: Receiver): Card {
  const { connection, assignment, relay, feed, storedEpochs } = receiver;
  const { state, status, identity, baud, damagedFrames, readErrors } = connection;
  const alive = state === 'connected';
  const site = app.sites.find(({ id }) => id === assignment?.siteId);
  const recording = alive && Boolean(assignment?.recording) && !network.recorder.failure;
  const onlyRaw = givesOnlyRaw(receiver);
  const circumstances = alive && site && { site, survey: surveys.get(site.id), nowMs: status.clock.nowMs };
  const solution =
    assignment && circumstances ? solutionOf(assignment, { ...circumstances, recording, hasRtk: !onlyRaw }) : undefined;
  return {
    ...{ recording, onlyRaw, solution },
    ...{ receiver, state, identity, baud, damagedFrames, readErrors, storedEpochs },
    assignment: assignment && { ...assignment },
    assignable: alive,
    fix: alive ? status.fix : undefined,
    satellites: alive ? status.satellites : [],
    bytesPerSecond: alive ? status.bytesPerSecond : 0,
    correctionAgeSeconds: alive ? status.correctionAgeSeconds : undefined,
    hasNewReference: Boolean(feed?.rtk.onForeignBase),
    base:
      !assignment || !relay || onlyRaw
        ? undefined
        : {
            ...baseAt(network.memory, assignment),
            survey: status.survey,
            relayedFrames: relay.relayedFrames,
            strayPositionM: relay.strayPositionM,
          },
    warnings: warningsOf(receiver, Boolean(site?.solver) && status.correctionAgeSeconds === undefined),
  };
}
