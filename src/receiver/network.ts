import { distance } from '../core/basics/triple';
import { usbKindOf } from './detect';
import type { Host } from './host';
import type { Port } from './link';
import { recognise, remember, samePlace, type Assignment, type Memory, type Place } from './memory';
import { Receiver } from './receiver';
import { Recorder } from './recorder';
import type { BaseSetting } from './setup';

/** The receivers on one computer, and which station each of them serves. */
export class Network {
  receivers: Receiver[] = [];
  readonly recorder: Recorder;
  private readonly closing = new Map<Port, Promise<void>>();

  constructor(
    readonly memory: Memory,
    readonly host: Host,
  ) {
    this.recorder = new Recorder(
      (place, chunk) => host.storeChunk(place, chunk),
      (place, cause) => host.alarm(place, `Recording has stopped. ${cause} What was stored is safe.`),
    );
  }

  /** The assignments whose receiver is not here. */
  get missing(): Assignment[] {
    return this.memory.assignments.filter((assignment) => !this.receiverFor(assignment));
  }

  async attach(port: Port, chosen = false): Promise<void> {
    await this.closing.get(port);
    if (!this.receiverOn(port)) this.receivers.push(new Receiver(this, port, chosen));
  }

  /** The assignment stays, for when the receiver comes back. */
  async detach(port: Port): Promise<void> {
    const receiver = this.receiverOn(port);
    if (!receiver) return;
    this.receivers = this.receivers.filter((other) => other !== receiver);
    this.closing.set(port, receiver.stop());
    await this.closing.get(port);
    this.closing.delete(port);
  }

  assign(receiver: Receiver, choice: Place & Pick<Assignment, 'role' | 'recording'>): void {
    const { identity } = receiver.connection;
    if (!identity) throw new Error('The receiver has not answered yet.');
    const base = this.baseOf(choice.siteId);
    if (choice.role === 'base' && base && base !== receiver.assignment && !samePlace(base, choice)) {
      throw new Error(`This site has a base already: ${base.station}. Make it a rover or forget it first.`);
    }
    const holder = this.receiverFor(choice);
    if (holder && holder !== receiver) throw new Error(`Another receiver is connected as ${choice.station}.`);
    const { referenceId, origin } = this.memory.assignments.find((former) => samePlace(former, choice)) ?? {};
    if (receiver.assignment) this.forget(receiver.assignment);
    const doubted = !identity.chipId && !this.isAlone(receiver);
    const assignment = { ...choice, key: identity.key, doubted, referenceId, origin };
    remember(this.memory, assignment, Boolean(identity.chipId));
    receiver.chosen = false;
    receiver.serve(assignment);
  }

  forget(place: Place): void {
    this.receiverFor(place)?.serve(undefined);
    this.memory.assignments = this.memory.assignments.filter((assignment) => !samePlace(assignment, place));
    this.save();
  }

  /** Keeps a base's setting without telling the receiver. */
  keepBase({ siteId, station }: Place, base: BaseSetting): void {
    const place = { siteId, station };
    const old = this.memory.bases.find((other) => samePlace(other, place));
    const formerM = old?.positionM ?? old?.formerM;
    this.memory.bases = [...this.memory.bases.filter((other) => other !== old), { ...base, ...place, formerM }];
    this.save();
    if (base.positionM && formerM) this.host.onBaseShift(place, distance(base.positionM, formerM));
  }

  setBase(place: Place, base: BaseSetting): void {
    this.keepBase(place, base);
    const receiver = this.receiverFor(place);
    receiver?.serve(receiver.assignment);
    // The user knows of this change, and has said whether the antenna was moved.
    for (const rover of this.roversOf(place.siteId)) this.acceptReference(rover);
  }

  /** Lets a rover be measured from whichever base corrects it now. */
  acceptReference(receiver: Receiver): void {
    const { assignment } = receiver;
    receiver.serve(undefined);
    if (assignment) receiver.serve(Object.assign(assignment, { referenceId: undefined, origin: undefined }));
  }

  /** Called by a receiver each time that it has said what it is. */
  identified(receiver: Receiver): void {
    const { identity } = receiver.connection;
    if (!identity || !this.receivers.includes(receiver)) return;
    if (receiver.assignment?.key === identity.key) return receiver.serve(receiver.assignment);
    const known = recognise(this.memory, identity, !receiver.chosen && this.isAlone(receiver));
    receiver.serve(known && !this.receiverFor(known) ? known : undefined);
    if (receiver.assignment || identity.chipId) return;
    for (const assignment of this.memory.assignments) assignment.doubted ||= assignment.key === identity.key;
    this.save();
  }

  receiverFor(place: Place): Receiver | undefined {
    return this.receivers.find(({ assignment }) => assignment && samePlace(assignment, place));
  }

  baseOf(siteId: string): Assignment | undefined {
    return this.memory.assignments.find((assignment) => assignment.siteId === siteId && assignment.role === 'base');
  }

  roversOf(siteId: string): Receiver[] {
    return this.receivers.filter(({ assignment }) => assignment?.siteId === siteId && assignment.role === 'rover');
  }

  /** Call this about once a second. It stores what a stream left behind when it stopped, and restarts the stream. */
  watch(): void {
    for (const { connection, feed } of this.receivers) {
      connection.watch();
      feed?.flushIfDue();
    }
  }

  save(): void {
    this.host.saveMemory(this.memory);
  }

  private receiverOn(port: Port): Receiver | undefined {
    return this.receivers.find(({ connection }) => connection.port === port);
  }

  private isAlone(receiver: Receiver): boolean {
    const kind = usbKindOf(receiver.connection.port);
    return this.receivers.every((other) => other === receiver || usbKindOf(other.connection.port) !== kind);
  }
}
