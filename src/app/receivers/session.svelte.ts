/** Joins a network of receivers to the store, the lights and the page. It outlives the view. */
import { ensureStation } from '../../core/model/joining';
import { MINUTE_MS, gpsNow } from '../../core/basics/time';
import type { Host } from '../../receiver/host';
import type { Assignment, Memory, Place } from '../../receiver/memory';
import { Network } from '../../receiver/network';
import type { Receiver } from '../../receiver/receiver';
import { appendEpochs } from '../../store/imports';
import { stationOf, storeChunk } from '../../store/recordings';
import { listSites } from '../../store/sites';
import { noteData } from '../delivery/arrivals';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { noteStart } from '../solving/starting';
import { surveys } from '../solving/surveys.svelte';
import { rebaseAfterShift } from './baseChange';
import { cardOf, type Card } from './cards';
import { hourly } from './hourly.svelte';
import { baseAfter, minuteDue, solvingMs } from './liveSolving';

const TICK_MS = 500;
/** Long enough for a rover to fix again after a brief loss. */
export const PATIENCE_MS = 2 * MINUTE_MS;
/** Solved positions come every minute or two, and on one band a new fix takes longer. */
const SOLVED_PATIENCE_MS = 5 * MINUTE_MS;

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
  /** By site, the minute of the receivers' time up to which solving has been asked for. */
  readonly #solvedMinutes: Record<string, number> = {};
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
    const base = baseAfter(this.network, receiver, choice);
    try {
      this.network.assign(receiver, choice);
    } catch (error) {
      return notices.fail(error);
    }
    if (former) this.#unwatch(former);
    this.refresh();
    noteStart(choice.siteId);
    await app.editSite((site) => {
      ensureStation(site, stationOf(site, choice.station).name);
      const name = base(site);
      if (name !== undefined && name !== site.solver?.base)
        site.solver = { ...site.solver, base: name, baseEcefM: undefined };
    }, choice.siteId);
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
      if (assignment.siteId in this.#solvedMinutes) this.#changed(assignment.siteId).catch(notices.fail);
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

  #heard({ siteId, station, solvedAgainst: base }: Assignment): void {
    const site = app.sites.find(({ id }) => id === siteId);
    const name = site ? stationOf(site, station).name : station;
    if (this.#watched[`${siteId} ${station}`] !== name) this.#unwatch({ siteId, station });
    this.#watched[`${siteId} ${station}`] = name;
    const patienceMs = base === undefined ? PATIENCE_MS : SOLVED_PATIENCE_MS;
    app.live.heard({ siteId, station: name, source: this.options.source, patienceMs, base });
  }

  async #changed(siteId: string): Promise<void> {
    if (app.sites.some(({ id }) => id === siteId)) await app.dataChanged(siteId);
  }

  /** Raw data has been stored up to `endMs`. */
  async #recorded(place: Place, endMs: number): Promise<void> {
    const receiver = this.network.receiverFor(place);
    const site = app.sites.find(({ id }) => id === place.siteId);
    if (!receiver?.assignment || !receiver.connection.status.measuring) return;
    const { assignment } = receiver;
    if (assignment.role === 'base' && assignment.fed) this.#heard(assignment);
    if (!site?.solver) return;
    const everyMs = solvingMs(this.network.roversOf(site.id).length);
    const minute = minuteDue(endMs, everyMs, this.#solvedMinutes[site.id]);
    if (minute === undefined) return;
    this.#solvedMinutes[site.id] = minute;
    await this.#changed(site.id);
    this.#hearSolved(site.id, endMs - everyMs);
  }

  /** Only a fixed position is a sign of life, as for an RTK rover. From the first one on, the base is watched too. */
  #hearSolved(siteId: string, sinceMs: number): void {
    const [site, base] = [app.sites.find(({ id }) => id === siteId), this.network.baseOf(siteId)];
    for (const { assignment, positionedAtMs } of this.network.roversOf(siteId)) {
      if (!site || !assignment || Date.now() - positionedAtMs < MINUTE_MS) continue;
      const { name } = stationOf(site, assignment.station);
      const solved = surveys.get(siteId)?.baselines.find(({ to, link }) => to === name && !link);
      if (!solved || (solved.lastFixedMs ?? 0) < sinceMs) continue;
      this.#feed(assignment, solved.from);
      if (base && !base.fed && !base.paused && stationOf(site, base.station).name === solved.from) this.#feed(base);
      noteData(siteId, Date.now(), SOLVED_PATIENCE_MS);
    }
  }

  #feed(assignment: Assignment, solvedAgainst?: string): void {
    if (!assignment.fed || assignment.solvedAgainst !== solvedAgainst) {
      Object.assign(assignment, { fed: true, solvedAgainst });
      this.network.save();
    }
    this.#heard(assignment);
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
        this.#recorded(place, chunk.endMs).catch(notices.fail);
      },
      storePositions: async (siteId, ends, positions) => {
        await appendEpochs(siteId, ends, positions, `Live from ${source}`).catch(unlessDeleted(siteId));
        const assignment = this.network.receiverFor({ siteId, station: ends.to })?.assignment;
        if (assignment?.role === 'rover') this.#feed(assignment);
        noteData(siteId, Date.now(), PATIENCE_MS);
        this.#changed(siteId).catch(notices.fail);
      },
    };
  }
}
