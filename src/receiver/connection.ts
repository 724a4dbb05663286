import { messageOf } from '../core/basics/errors';
import { HOUR_MS, SECOND_MS, floorTo, gpsNow } from '../core/basics/time';
import type { Frame } from '../formats/ubx/framer';
import { RXM_RTCM } from '../formats/ubx/messages';
import { withRightWeek } from '../formats/ubx/rollover';
import { Channel } from './channel';
import { CorrectionPipe } from './corrections';
import {
  IDENTITY_POLLS,
  baudRatesFor,
  contradicts,
  hasChipId,
  identify,
  interfaceOf,
  preparePort,
  type Identity,
} from './detect';
import { pause, type Port } from './link';
import { commonSteps, roleSteps, runSteps, type BaseSetting, type Target } from './setup';
import { Status } from './status';

export type ConnectionState = 'searching' | 'settingUp' | 'connected' | 'silent' | 'blocked';

const SILENT_MS = 4 * SECOND_MS;
/** After this long the receiver has probably lost power, and with it the baud rate and the messages that were set. */
const START_AGAIN_MS = 15 * SECOND_MS;
const RETRY_MS = 2 * SECOND_MS;

export interface ConnectionListener {
  /** Each time that the port has been opened and the receiver has said what it is. */
  onIdentified(): void;
  onFrame(frame: Frame): void;
  onRead(): void;
}

/** Keeps one port open, identified and set up, until it is stopped. */
export class Connection {
  identity: Identity | undefined;
  status = new Status();
  damagedFrames = 0;
  readErrors = 0;
  /** Why the port could not be opened or read. */
  failure: string | undefined;
  /** Whether the receiver has been through the set-up for its present role. */
  ready = false;
  private phase: ConnectionState = 'searching';
  private channel: Channel | undefined;
  private corrections: CorrectionPipe | undefined;
  /** A whole search has heard nothing, so the port's output may be switched off. */
  private searchedInVain = false;
  private target: Target | undefined;
  private role: { base?: BaseSetting } | undefined;
  private failedSteps = { common: [] as string[], role: [] as string[] };
  private commands: Promise<void> = Promise.resolve();
  private likeliestBaud: number | undefined;
  private readonly polled = { hour: NaN, retry: NaN };
  private setUpAtMs = 0;
  private stopped = false;
  private readonly running: Promise<void>;

  constructor(
    readonly port: Port,
    private readonly listener: ConnectionListener,
  ) {
    this.running = this.run();
  }

  /** Worked out when asked for, so that it cannot say "connected" over a dead stream. */
  get state(): ConnectionState {
    if (this.phase !== 'connected') return this.phase;
    const { lastDataAtMs } = this.status;
    if (!this.channel?.isOpen || Date.now() - (lastDataAtMs ?? this.setUpAtMs) >= SILENT_MS) return 'silent';
    return lastDataAtMs === undefined ? 'settingUp' : 'connected';
  }

  get baud(): number | undefined {
    return interfaceOf(this.port) === 'uart' ? this.likeliestBaud : undefined;
  }

  /** The settings that the receiver did not acknowledge. */
  get refused(): string[] {
    return [...this.failedSteps.common, ...this.failedSteps.role];
  }

  get hasRtk(): boolean {
    return this.target?.rtk ?? false;
  }

  /** Makes the receiver a base, or without `base` a rover, now and after each reconnection. */
  setRole(base?: BaseSetting): void {
    const role = (this.role = { base });
    const { channel, target } = this;
    this.ready = false;
    if (!channel || this.phase !== 'connected') return;
    this.commands = this.commands.then(async () => {
      const failed = target ? await runSteps(channel, roleSteps(target, base)) : [];
      if (this.role !== role || !channel.isOpen) return;
      this.failedSteps.role = failed;
      this.ready = true;
    });
  }

  sendCorrection(bytes: Uint8Array): void {
    if (this.ready && this.target?.rtk !== false) this.corrections?.send(bytes);
  }

  /** Silence sends no event, so this alone has to be called from a timer. */
  watch(): void {
    if (this.phase !== 'connected') return;
    const lastMs = Math.max(this.setUpAtMs, this.status.lastRawAtMs ?? this.status.lastDataAtMs ?? 0);
    if (Date.now() - lastMs > START_AGAIN_MS) return this.startAgain();
    // A receiver that was still starting when it was first asked may answer now.
    const incomplete = !this.identity?.model || (hasChipId(this.identity.model) && !this.identity.chipId);
    if (incomplete) this.pollOnceIn('retry', floorTo(Date.now(), START_AGAIN_MS));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.channel?.link.close();
    await this.running;
  }

  private async run(): Promise<void> {
    while (!this.stopped) {
      try {
        await this.session();
        this.phase = 'silent';
      } catch (error) {
        this.phase = 'blocked';
        this.failure = messageOf(error);
      }
      this.ready = false;
      await this.channel?.link.close();
      if (!this.stopped) await pause(RETRY_MS);
    }
  }

  private async session(): Promise<void> {
    let channel = await this.search();
    if (!channel) return;
    this.phase = 'settingUp';
    const { generation, name = '', firmware = '' } = this.identity?.model ?? {};
    const via = interfaceOf(this.port);
    // RTK is in the high-precision firmware, and in the modules whose name ends in P or R.
    const rtk = /^HP/.test(firmware) || /[8-9][PR]$|\d\dP$/.test(name);
    const baud = generation ? await preparePort(channel, via, generation) : channel.baud;
    if (baud !== channel.baud) {
      this.likeliestBaud = baud;
      channel = await this.search();
      if (!channel) return;
    }
    this.target = generation ? { generation, via, rtk, mayLackGlonass: /X20/.test(name) } : undefined;
    this.failedSteps.common = this.target ? await runSteps(channel, commonSteps(this.target)) : [];
    if (!channel.isOpen) return;
    const confirms = Boolean(this.target?.rtk) && !this.failedSteps.common.includes('RXM-RTCM');
    this.corrections = new CorrectionPipe(channel.link, via === 'uart' ? channel.baud : undefined, confirms);
    this.phase = 'connected';
    this.setUpAtMs = Date.now();
    this.listener.onIdentified();
    await channel.link.ended;
  }

  /** Tries the baud rates until the receiver is heard. */
  private async search(): Promise<Channel | undefined> {
    for (const baud of baudRatesFor(this.port, this.likeliestBaud)) {
      await this.channel?.link.close();
      if (this.stopped) return undefined;
      this.status = new Status();
      const channel = (this.channel = await this.open(baud));
      if (this.phase === 'blocked') this.phase = 'searching';
      this.failure = undefined;
      const identity = this.stopped ? undefined : await identify(channel, this.port, this.searchedInVain);
      if (!channel.isOpen) return undefined;
      if (!identity) continue;
      this.identity = identity;
      this.likeliestBaud = baud;
      this.searchedInVain = false;
      return channel;
    }
    this.searchedInVain = true;
    return undefined;
  }

  private open(baud: number): Promise<Channel> {
    return Channel.open(this.port, baud, {
      onFrame: (sent) => {
        const frame = withRightWeek(sent, gpsNow());
        if (frame.protocol === 'ubx' && frame.type === RXM_RTCM.type) this.corrections?.confirm();
        this.status.read(frame);
        // Until it has been identified, another receiver may be on the end of this cable.
        if (this.phase !== 'connected') return;
        if (contradicts(frame, this.identity)) this.startAgain();
        else this.listener.onFrame(frame);
      },
      onRead: (bytes, newlyDamaged) => {
        this.status.count(bytes);
        this.damagedFrames += newlyDamaged;
        // This puts the receiver's name and number into each hour of the recording, for the RINEX header.
        const { nowMs } = this.status.clock;
        if (this.ready && this.identity?.model && nowMs !== undefined) this.pollOnceIn('hour', floorTo(nowMs, HOUR_MS));
        this.listener.onRead();
      },
      onReadError: () => this.readErrors++,
    });
  }

  private pollOnceIn(span: keyof Connection['polled'], startMs: number): void {
    if (this.polled[span] === startMs) return;
    this.polled[span] = startMs;
    for (const poll of IDENTITY_POLLS) void this.channel?.link.write(poll);
  }

  private startAgain(): void {
    this.phase = 'silent';
    void this.channel?.link.close();
  }
}
