import { decode } from '../formats/ubx/codec';
import { Framer, type Frame } from '../formats/ubx/framer';
import { ACK_ACK, ACK_NAK } from '../formats/ubx/messages';
import { Link, type Port } from './link';

export type Answer = 'accepted' | 'refused' | 'unanswered';

/** A receiver answers within a second, and the answer may queue behind an epoch of output. */
const ANSWER_MS = 1500;

export interface ChannelListener {
  onFrame(frame: Frame): void;
  /** After the frames of one read. */
  onRead(bytes: number, newlyDamaged: number): void;
  onReadError(): void;
}

/** Frames to and from a port that is open at one baud rate. It takes one question at a time. */
export class Channel {
  /** Whether a frame has passed its check, which shows that the baud rate is right. */
  heard = false;
  link!: Link;
  private readonly framer: Framer;
  private question: { hear(frame: Frame): void; giveUp(): void } | undefined;
  private over = false;

  static async open(port: Port, baud: number, listener: ChannelListener): Promise<Channel> {
    const channel = new Channel(baud, listener);
    const { framer } = channel;
    channel.link = await Link.open(port, baud, {
      onBytes(bytes) {
        const before = framer.damaged;
        framer.push(bytes);
        listener.onRead(bytes.length, framer.damaged - before);
      },
      // At a wrong baud rate, framing errors are expected.
      onReadError: () => channel.heard && listener.onReadError(),
    });
    const end = (): void => {
      channel.over = true;
      framer.flush();
      channel.question?.giveUp();
    };
    channel.link.ended.then(end, end);
    return channel;
  }

  private constructor(
    readonly baud: number,
    listener: ChannelListener,
  ) {
    this.framer = new Framer((frame) => {
      this.heard ||= frame.protocol !== 'other';
      if (!this.heard) return;
      listener.onFrame(frame);
      this.question?.hear(frame);
    });
  }

  get isOpen(): boolean {
    return !this.over;
  }

  /** Sends `bytes`, and gives what `answerIn` first finds in a frame; undefined if nothing comes in time. */
  ask<Found>(bytes: Uint8Array, answerIn: (frame: Frame) => Found | undefined): Promise<Found | undefined> {
    if (this.over) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const finish = (found?: Found): void => {
        clearTimeout(timer);
        this.question = undefined;
        resolve(found);
      };
      const timer = setTimeout(finish, ANSWER_MS);
      const hear = (frame: Frame): void => {
        const found = answerIn(frame);
        if (found !== undefined) finish(found);
      };
      this.question = { hear, giveUp: finish };
      void this.link.write(bytes);
    });
  }

  /** Sends a CFG message and waits for its acknowledgement. `onFrame` sees what comes before that. */
  async command(bytes: Uint8Array, onFrame?: (frame: Frame) => void): Promise<Answer> {
    const answer = await this.ask(bytes, (frame) => {
      onFrame?.(frame);
      const subject = decode(ACK_ACK, frame) ?? decode(ACK_NAK, frame);
      if (subject?.messageClass !== bytes[2] || subject.messageId !== bytes[3]) return undefined;
      return frame.type === ACK_ACK.type ? 'accepted' : 'refused';
    });
    return answer ?? 'unanswered';
  }
}
