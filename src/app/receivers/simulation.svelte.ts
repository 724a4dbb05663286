/** Simulated receivers on a fast clock, in a site of their own. */
import { defaultSettings } from '../../core/model/site';
import { DAY_MS, HOUR_MS, SECOND_MS, gpsFromCalendar } from '../../core/basics/time';
import { emptyMemory } from '../../receiver/memory';
import { RIG_PLACES, Rig, type RigModel } from '../../receiver/simulated/rig';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { Session } from './session.svelte';

const START_MS = gpsFromCalendar(Date.UTC(2024, 0, 1));
const INTERVAL_MS = 30 * SECOND_MS;
const EPOCH_EVERY_MS = 30;
const REFERENCE_MS = 2 * HOUR_MS;
const ROVERS = ['r1', 'r2'];

export const SPEED = INTERVAL_MS / EPOCH_EVERY_MS;
/** It stops by itself, so that a forgotten simulation does not fill the disk. */
export const SIMULATED_DAYS = 5;
export const STEP_MM = 30;

class Simulation {
  session = $state.raw<Session>();
  siteId = $state<string>();
  nowMs = $state(START_MS);
  /** A step within the reference period would become part of the reference. */
  readonly hasReference = $derived(this.nowMs > START_MS + REFERENCE_MS + HOUR_MS);
  #rig: Rig | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;

  async start(model: RigModel = 'F9P'): Promise<void> {
    if (this.#rig) return;
    const rig = (this.#rig = new Rig(START_MS, INTERVAL_MS, model));
    const rovers = ROVERS.filter((name) => rig.units.some((unit) => unit.name === name));
    const site = await app
      .addSite('Simulated receivers', {
        simulated: true,
        settings: { ...defaultSettings(), reference: { startMs: START_MS, endMs: START_MS + REFERENCE_MS } },
        stations: rovers.map((name) => ({ name, x: RIG_PLACES[name][0], y: RIG_PLACES[name][1] })),
      })
      .catch(notices.fail);
    if (!site) return this.stop();
    const session = new Session(emptyMemory(), {
      source: 'the simulated receiver',
      saveMemory() {},
      onTick: () => this.#tick(rig, session, site.id),
    });
    [this.session, this.siteId, this.nowMs] = [session, site.id, START_MS];
    for (const { port } of rig.units) void session.network.attach(port);
    this.#timer = setInterval(() => void rig.advance(1), EPOCH_EVERY_MS);
  }

  async stop(): Promise<void> {
    const { session } = this;
    clearInterval(this.#timer);
    this.session = this.#rig = undefined;
    await session?.end();
  }

  /** Moves the first rover east. */
  step(): void {
    const rover = this.#rig?.units.find(({ name }) => name === ROVERS[0]);
    if (rover) rover.device.enuM[0] += STEP_MM / 1000;
  }

  #tick(rig: Rig, session: Session, siteId: string): void {
    this.nowMs = rig.nowMs;
    if (rig.nowMs >= START_MS + SIMULATED_DAYS * DAY_MS || !app.sites.some(({ id }) => id === siteId))
      return void this.stop();
    for (const { receiver, assignable, assignment } of session.cards) {
      const name = rig.units.find(({ port }) => port === receiver.connection.port)?.name;
      if (!name || !assignable || assignment) continue;
      void session.assign(receiver, {
        siteId,
        station: name,
        role: ROVERS.includes(name) ? 'rover' : 'base',
        recording: true,
      });
    }
  }
}

export const simulation = new Simulation();
