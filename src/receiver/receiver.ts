import type { Positions } from '../core/model/positions';
import type { Frame } from '../formats/ubx/framer';
import { Connection } from './connection';
import { Feed } from './feed';
import type { Host } from './host';
import type { Port } from './link';
import { baseAt, type Assignment, type Memory, type Place } from './memory';
import { causeOf, type Recorder } from './recorder';
import { Relay } from './relay';
import type { BaseSetting } from './setup';

/** What a receiver asks of the network that it is in. */
interface Peers {
  readonly memory: Memory;
  readonly host: Host;
  readonly recorder: Recorder;
  identified(receiver: Receiver): void;
  keepBase(place: Place, base: BaseSetting): void;
  baseOf(siteId: string): Assignment | undefined;
  roversOf(siteId: string): Receiver[];
  receiverFor(place: Place): Receiver | undefined;
  save(): void;
}

/** One port and what becomes of its data: a recording, positions from a rover, corrections from a base. */
export class Receiver {
  readonly connection: Connection;
  feed: Feed | undefined;
  relay: Relay | undefined;
  storedEpochs = 0;
  /** When it last gave a position of its own, by the computer's clock. */
  positionedAtMs = -Infinity;
  /** Why the latest positions could not be stored. */
  storeFailure: string | undefined;

  /** `chosen`: the user has just picked this port, so it may well be a receiver that was never seen before. */
  constructor(
    private readonly network: Peers,
    port: Port,
    public chosen: boolean,
  ) {
    this.connection = new Connection(port, {
      onIdentified: () => network.identified(this),
      onFrame: (frame) => this.read(frame),
      onRead: () => this.feed?.flushIfDue(),
    });
  }

  get assignment(): Assignment | undefined {
    return this.feed?.assignment;
  }

  /** Starts to work for a station, or with undefined stops. Call it again when the base setting has changed. */
  serve(assignment: Assignment | undefined): void {
    this.feed?.flush();
    this.feed = this.relay = this.storeFailure = undefined;
    if (!assignment) return;
    const { network } = this;
    const feed: Feed = new Feed(assignment, {
      onChunk: (chunk) => assignment.recording && network.recorder.record(assignment, chunk),
      onPositions: (positions) => this.store(feed, positions),
    });
    this.feed = feed;
    assignment.paused = false;
    network.save();
    const base = assignment.role === 'base' ? baseAt(network.memory, assignment) : undefined;
    if (base)
      this.relay = new Relay(base.positionM, (positionM) => network.keepBase(assignment, { ...base, positionM }));
    this.connection.setRole(base);
  }

  async stop(): Promise<void> {
    await this.connection.stop();
    this.serve(undefined);
  }

  private read(frame: Frame): void {
    const { feed, relay, connection, network } = this;
    if (!feed) return;
    feed.read(frame, connection.status.clock.nowMs);
    // Before its set-up is through, a base may still announce a position from earlier.
    if (!relay || !connection.ready) return;
    const strayed = relay.strayPositionM;
    if (relay.admits(frame)) {
      for (const rover of network.roversOf(feed.assignment.siteId)) rover.connection.sendCorrection(frame.bytes);
    } else if (relay.strayPositionM && !strayed) {
      network.host.alarm(
        feed.assignment,
        `The base ${feed.assignment.station} announces another position than the kept one. Its corrections are held back.`,
      );
    }
  }

  private async store({ assignment, rtk }: Feed, measured: Positions): Promise<void> {
    const { network } = this;
    if (!assignment.fed || assignment.referenceId !== rtk.referenceId || assignment.origin !== rtk.origin) {
      Object.assign(assignment, { fed: true, referenceId: rtk.referenceId, origin: rtk.origin });
      network.save();
    }
    const base = network.baseOf(assignment.siteId);
    const positions =
      base && measured.kind !== 'local' ? network.receiverFor(base)?.relay?.vectorsFrom(measured) : measured;
    if (!positions) return;
    try {
      await network.host.storePositions(
        assignment.siteId,
        { from: base?.station ?? null, to: assignment.station },
        positions,
      );
      this.positionedAtMs = Date.now();
      this.storedEpochs += positions.timeMs.length;
      this.storeFailure = undefined;
    } catch (error) {
      if (!this.storeFailure)
        network.host.alarm(assignment, `Positions of ${assignment.station} are not being stored. ${causeOf(error)}`);
      this.storeFailure = causeOf(error);
    }
  }
}
