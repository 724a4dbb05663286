/** Joins a network of receivers to the store, the lights and the page. It outlives the view. */
import { ensureStation } from '../../core/model/joining';
import { MINUTE_MS, gpsNow } from '../../core/basics/time';
import type { Assignment, Memory, Place } from '../../receiver/memory';
import { Network, type Host } from '../../receiver/network';
import type { Receiver } from '../../receiver/receiver';
import { appendEpochs } from '../../store/imports';
import { stationOf, storeChunk } from '../../store/recordings';
import { listSites } from '../../store/sites';
import { noteData } from '../delivery/arrivals';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { rebaseAfterShift } from './baseChange';
import { cardOf, type Card } from './cards';
import { hourly } from './hourly.svelte';

const TICK_MS = 500;
/** Long enough for a rover to fix again after a brief loss. */
export const PATIENCE_MS = 2 * MINUTE_MS;

/** Data on its way to a site that has just been deleted is no fault. */
const unlessDeleted =
  (siteId: string) =>
  async (error: unknown): Promise<void> => {
    if ((await listSites()).some(({ id }) => id === siteId)) throw error;
  };

interface Options {
  /** Such as "the receiver". */
  source: string;
  saveMemory(memory: Memory): void;
  onTick(): void;
}

export class Session {
  cards = $state.raw<Card[]>([]);
  missing = $state.raw<Assignment[]>([]);
  recordingFailure = $state<string>();
  readonly network: Network;
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  /** The stations whose positions the app is waiting for, by the name under which it knows them. */
  readonly #watched: Record<string, string> = {};
  #release: (() => void) | undefined;

  constructor(
    memory: Memory,
    private readonly options: Options,
  ) {
    this.network = new Network(memory, this.#host());
    for (const assignment of memory.assignments) if (assignment.fed && !assignment.paused) this.#heard(assignment);
    this.refresh();
  }

  /** The time by a station's receiver, which is not the computer's in a simulation. */
  nowAt(place: Place): number {
    return this.network.receiverFor(place)?.connection.status.clock.nowMs ?? gpsNow();
  }

  async assign(receiver: Receiver, choice: Parameters<Network['assign']>[1]): Promise<void> {
    const former = receiver.assignment;
    try {
      this.network.assign(receiver, choice);
    } catch (error) {
      return notices.fail(error);
    }
    if (former) this.#unwatch(former);
    this.refresh();
    await app.editSite((site) => ensureStation(site, stationOf(site, choice.station).name), choice.siteId);
  }

  setRecording({ assignment }: Receiver, recording: boolean): void {
    if (assignment) assignment.recording = recording;
    this.network.save();
    this.refresh();
  }

  forget(place: Place): void {
    this.network.forget(place);
    this.#unwatch(place);
    this.refresh();
  }

  /** Gives the port back, so that it is not opened again until the user chooses it. */
  async disconnect({ assignment, connection: { port } }: Receiver): Promise<void> {
    await this.network.detach(port);
    if (assignment) {
      assignment.paused = true;
      this.network.save();
      this.#unwatch(assignment);
    }
    this.refresh();
    await port.forget().catch(notices.fail);
  }

  async end(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all(this.network.receivers.map((receiver) => this.disconnect(receiver)));
  }

  refresh(): void {
    const { network } = this;
    this.cards = network.receivers.map((receiver) => cardOf(network, receiver));
    this.missing = network.missing.map((assignment) => ({ ...assignment }));
    this.recordingFailure = network.recorder.failure;
    if (this.cards.length > 0) this.#release ??= app.live.hold();
    else this.#release = void this.#release?.();
  }

  #tick(): void {
    this.network.watch();
    for (const assignment of this.network.memory.assignments) {
      if (!app.sites.some(({ id }) => id === assignment.siteId)) this.forget(assignment);
    }
    this.refresh();
    this.options.onTick();
  }

  #heard({ siteId, station }: Place): void {
    const site = app.sites.find(({ id }) => id === siteId);
    const name = site ? stationOf(site, station).name : station;
    if (this.#watched[`${siteId} ${station}`] !== name) this.#unwatch({ siteId, station });
    this.#watched[`${siteId} ${station}`] = name;
    app.live.heard({ siteId, station: name, source: this.options.source, patienceMs: PATIENCE_MS });
  }

  #unwatch({ siteId, station }: Place): void {
    const name = this.#watched[`${siteId} ${station}`];
    delete this.#watched[`${siteId} ${station}`];
    if (name !== undefined) app.live.end(this.options.source, name);
  }

  #host(): Host {
    const { source, saveMemory } = this.options;
    return {
      saveMemory,
      alarm: ({ siteId, station }, reason) => void app.raiseAlarm({ kind: 'system', subject: station, reason }, siteId),
      onBaseShift: (base, shiftM) => void rebaseAfterShift(base, shiftM, this.nowAt(base)),
      storeChunk: async (place, chunk) => {
        await storeChunk(place.siteId, place.station, chunk).catch(unlessDeleted(place.siteId));
        if (!app.sites.find(({ id }) => id === place.siteId)?.simulated) void hourly.stored(place, chunk.startMs);
      },
      storePositions: async (siteId, ends, positions) => {
        await appendEpochs(siteId, ends, positions, `Live from ${source}`).catch(unlessDeleted(siteId));
        const place = { siteId, station: ends.to };
        if (this.network.receiverFor(place)?.assignment?.role === 'rover') this.#heard(place);
        noteData(siteId, Date.now(), PATIENCE_MS);
        if (app.sites.some(({ id }) => id === siteId)) app.dataChanged(siteId).catch(notices.fail);
      },
    };
  }
}
