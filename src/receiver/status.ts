import { SECOND_MS } from '../core/basics/time';
import { isObservationType } from '../formats/rtcm/messages';
import { Clock } from '../formats/ubx/clock';
import { decode } from '../formats/ubx/codec';
import { gpsSubframeOf } from '../formats/ubx/ephemeris';
import { fixOf, type Fix } from '../formats/ubx/fix';
import type { Frame } from '../formats/ubx/framer';
import { NAV_SVIN, RXM_RAW, RXM_RAWX, RXM_RTCM } from '../formats/ubx/messages';
import { isRaw } from '../formats/ubx/observations';
import { isSkyMessage, satellitesOf, type SkySatellite } from '../formats/ubx/sky';

/** A satellite sends a subframe every six seconds. */
const EPOCHS_WITHOUT_NAVIGATION = 20;
const LEAST_SIGNALS = 4;
/** ACK, CFG, MON and SEC. */
const ANSWER_CLASSES = [0x05, 0x06, 0x0a, 0x27];
const SENTENCE_LIFE_MS = 10 * SECOND_MS;
const RATE_WINDOW_MS = 3 * SECOND_MS;

export interface Survey {
  seconds: number;
  accuracyM: number;
}

/** What a receiver's output says about it, since its port was opened. */
export class Status {
  readonly clock = new Clock();
  fix: Fix | undefined;
  /** While a survey is running. */
  survey: Survey | undefined;
  bytesPerSecond = 0;
  /** By the computer's clock. An answer to a command is not data. */
  lastDataAtMs: number | undefined;
  lastRawAtMs: number | undefined;
  /** Whether the latest raw epoch had enough signals for a position. A covered antenna goes on sending empty ones. */
  measuring = false;
  private heardUbxFix = false;
  private correctedMs: number | undefined;
  private epochsWithoutNavigation = 0;
  private skyFrame: Frame | undefined;
  private readonly fromSentences = new Map<string, { satellite: SkySatellite; atMs: number }>();
  private window = { startMs: Date.now(), bytes: 0 };

  get correctionAgeSeconds(): number | undefined {
    const { nowMs } = this.clock;
    return nowMs === undefined || this.correctedMs === undefined
      ? undefined
      : Math.max(0, nowMs - this.correctedMs) / SECOND_MS;
  }

  get lacksNavigation(): boolean {
    return this.epochsWithoutNavigation > EPOCHS_WITHOUT_NAVIGATION;
  }

  get satellites(): SkySatellite[] {
    if (this.skyFrame) return satellitesOf(this.skyFrame);
    const sinceMs = Date.now() - SENTENCE_LIFE_MS;
    return [...this.fromSentences.values()].filter(({ atMs }) => atMs > sinceMs).map(({ satellite }) => satellite);
  }

  count(bytes: number): void {
    const elapsedMs = Date.now() - this.window.startMs;
    if (elapsedMs >= RATE_WINDOW_MS) {
      this.bytesPerSecond = (this.window.bytes * SECOND_MS) / elapsedMs;
      this.window = { startMs: Date.now(), bytes: 0 };
    }
    this.window.bytes += bytes;
  }

  read(frame: Frame): void {
    const isAnswer = frame.protocol === 'ubx' && ANSWER_CLASSES.includes(frame.type >> 8);
    if (frame.protocol !== 'other' && !isAnswer) this.lastDataAtMs = Date.now();
    this.clock.read(frame);
    this.readFix(frame);
    if (isRaw(frame)) {
      this.lastRawAtMs = Date.now();
      this.measuring = ((decode(RXM_RAWX, frame) ?? decode(RXM_RAW, frame))?.count ?? 0) >= LEAST_SIGNALS;
      if (this.clock.nowMs !== undefined) this.epochsWithoutNavigation++;
    }
    if (gpsSubframeOf(frame)) this.epochsWithoutNavigation = 0;
    if (isSkyMessage(frame)) this.skyFrame = frame;
    if (!this.skyFrame) {
      for (const satellite of satellitesOf(frame))
        this.fromSentences.set(satellite.name, { satellite, atMs: Date.now() });
    }
    const receipt = decode(RXM_RTCM, frame);
    if (receipt && !(receipt.flags & 1) && isObservationType(receipt.messageNumber))
      this.correctedMs = this.clock.nowMs;
    const survey = decode(NAV_SVIN, frame);
    if (survey)
      this.survey = survey.active ? { seconds: survey.seconds, accuracyM: survey.accuracyTenthMm / 10_000 } : undefined;
  }

  private readFix(frame: Frame): void {
    const fix = fixOf(frame);
    if (!fix) return;
    // GGA counts no more than twelve satellites, so it only stands in.
    this.heardUbxFix ||= frame.protocol === 'ubx';
    if (frame.protocol === 'ubx' || !this.heardUbxFix) this.fix = fix;
    const { nowMs } = this.clock;
    if (fix.correctionAgeSeconds !== undefined && nowMs !== undefined)
      this.correctedMs = nowMs - fix.correctionAgeSeconds * SECOND_MS;
  }
}
