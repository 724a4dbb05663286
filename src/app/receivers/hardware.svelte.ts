/** The receivers on this computer's serial ports. */
import { messageOf } from '../../core/basics/errors';
import { UBLOX_VENDOR } from '../../receiver/detect';
import { emptyMemory, type Memory } from '../../receiver/memory';
import { getPreference, setPreference } from '../../store/preferences';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { AbsenceWatch } from './absence';
import { hourly } from './hourly.svelte';
import { Session } from './session.svelte';
import { space } from './space.svelte';
import { keepAwake } from './wakeLock';

const PREFERENCE = 'receivers';
const LOCK = 'stillpoint receivers';

export type Obstacle = 'insecure' | 'browser' | 'otherTab';
export type Refusal = 'nothingChosen' | 'forbidden';

class Hardware {
  session = $state.raw<Session>();
  obstacle = $state<Obstacle>();
  /** Why the last attempt to choose a port gave none. */
  refusal = $state<Refusal>();
  #started = false;

  /** Opens the ports that were granted earlier, as soon as no other tab has them. */
  async start(): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    if (!isSecureContext) this.obstacle = 'insecure';
    else if (!navigator.serial) this.obstacle = 'browser';
    if (this.obstacle) return;
    await app.start();
    const own = async (): Promise<void> => {
      await this.#own().catch(notices.fail);
      // The lock goes when the tab does.
      await new Promise(() => {});
    };
    void navigator.locks.request(LOCK, { ifAvailable: true }, (lock) => {
      if (lock) return own();
      this.obstacle = 'otherTab';
      void navigator.locks.request(LOCK, own);
    });
  }

  /** Needs a click. Boards with a USB bridge of another maker are listed only with `anyMaker`. */
  async choosePort(anyMaker: boolean): Promise<void> {
    try {
      const port = await navigator.serial.requestPort(anyMaker ? {} : { filters: [{ usbVendorId: UBLOX_VENDOR }] });
      this.refusal = undefined;
      void navigator.storage.persist();
      await this.session?.network.attach(port, true);
      this.session?.refresh();
    } catch (error) {
      this.#refused(error);
    }
  }

  #refused(error: unknown): void {
    const { name } = error as DOMException;
    if (name === 'NotFoundError') this.refusal = 'nothingChosen';
    else if (name === 'SecurityError' || name === 'NotAllowedError') this.refusal = 'forbidden';
    else notices.add({ level: 'error', text: `The serial ports could not be listed: ${messageOf(error)}` });
  }

  async #own(): Promise<void> {
    this.obstacle = undefined;
    await hourly.load();
    const absences = new AbsenceWatch();
    const session: Session = new Session((await getPreference<Memory>(PREFERENCE)) ?? emptyMemory(), {
      source: 'the receiver',
      saveMemory: (memory) => void setPreference(PREFERENCE, memory).catch(notices.fail),
      onTick: () => {
        keepAwake(session.cards.some(({ assignment }) => assignment));
        absences.check(session.network);
        space.watch(session.cards);
      },
    });
    const { network } = (this.session = session);
    navigator.serial.addEventListener('connect', ({ target }) => void network.attach(target as SerialPort));
    navigator.serial.addEventListener('disconnect', ({ target }) => void network.detach(target as SerialPort));
    const ports = await navigator.serial.getPorts().catch((error: unknown) => this.#refused(error));
    await Promise.all((ports ?? []).map((port) => network.attach(port)));
  }
}

export const hardware = new Hardware();
