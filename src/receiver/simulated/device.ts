import { geographicFromEcef } from '../../core/basics/geodesy';
import { Random, seedOf } from '../../core/simulation/random';
import { MINUTE_MS, SECOND_MS, WEEK_MS } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import { basePositionOf, encodeBasePosition, isObservationType } from '../../formats/rtcm/messages';
import { encode, joinMetres, ubxFrame } from '../../formats/ubx/codec';
import { Framer, joinBytes, type Frame } from '../../formats/ubx/framer';
import {
  BASE_CM_KEYS,
  BASE_REST_KEYS,
  BaseMode,
  KEYS,
  PROTOCOL_KEYS,
  settingsOf,
  type OutputName,
} from '../../formats/ubx/keys';
import { ACK_ACK, ACK_NAK, MON_VER, NAV_SVIN, RXM_RTCM, SEC_UNIQID } from '../../formats/ubx/messages';
import { Configuration, type Traits } from './configuration';
import {
  correctionMessage,
  noticeSentence,
  rawMessage,
  skyMessage,
  solutionMessage,
  subframeMessages,
  vectorMessage,
  versionMessage,
} from './output';
import { Antenna, ecefAt } from './signals';

/** White, with the sizes of the dissertation's day solution. */
const NOISE_MM = [3.2, 5.6, 9.0];
const SURVEY_ERROR_M = 1;
const CORRECTIONS_LAST_MS = MINUTE_MS;
const FLOAT_EPOCHS = 2;
const FLOAT_ERROR_M = 0.3;
const SENTENCE_EVERY_EPOCHS = 60;

/**
 * A ZED-F9P or X20P on its USB port. It is fixed only while it gets corrections of one kind, and after some float
 * epochs. As a base it calls itself 0.
 */
export class SimulatedDevice {
  private readonly settings: Configuration;
  private readonly random: Random;
  private readonly antenna: Antenna;
  private readonly framer = new Framer((frame) => this.hear(frame));
  private nowMs = 0;
  private epochs = 0;
  private correctedEpochs = 0;
  /** When each type of observation message last came. */
  private readonly correctionsMs = new Map<number, number>();
  private announcedM: Triple | undefined;
  private survey: { startMs: number; resultM: Triple } | undefined;

  /** `enuM` is the antenna's true place, from the base. Change it to move the antenna. */
  constructor(
    private readonly name: string,
    public enuM: Triple,
    private readonly send: (bytes: Uint8Array) => void,
    private readonly traits: Traits = {},
  ) {
    this.settings = new Configuration(traits);
    this.random = new Random(seedOf('receiver', name));
    this.antenna = new Antenna(name, () => this.enuM, traits);
  }

  receive(bytes: Uint8Array): void {
    this.framer.push(bytes);
  }

  epoch(timeMs: number): void {
    this.nowMs = timeMs;
    const antennaM = this.antenna.ecefM;
    const epoch = this.antenna.measure(timeMs);
    const { signals } = epoch;
    const baseM = this.basePosition(antennaM);
    const kinds = [...this.correctionsMs.values()].filter((atMs) => timeMs - atMs <= CORRECTIONS_LAST_MS).length;
    const fromM = !this.setting(KEYS.baseMode) && kinds > 0 ? this.announcedM : undefined;
    this.correctedEpochs = fromM && kinds === 1 ? this.correctedEpochs + 1 : 0;
    const fixed = this.correctedEpochs > FLOAT_EPOCHS;
    const measuredM = triple((c) => this.enuM[c] + (fixed ? NOISE_MM[c] / 1000 : FLOAT_ERROR_M) * this.random.normal());
    const kind = baseM ? 'stationary' : fixed ? 'fixed' : fromM ? 'float' : 'standalone';
    const outputs: Partial<Record<OutputName, () => Uint8Array | Uint8Array[]>> = {
      'RXM-RAWX': () => rawMessage(epoch),
      'RXM-SFRBX': () => subframeMessages(epoch),
      'NAV-PVT': () =>
        solutionMessage(timeMs, kind, fromM ? ecefAt(geographicFromEcef(fromM), measuredM) : antennaM, signals.length),
      'NAV-SAT': () => skyMessage(timeMs, signals),
      'NAV-RELPOSNED': () => vectorMessage(timeMs, fromM && measuredM, fixed),
      'NAV-SVIN': () => this.surveyMessage(Boolean(baseM)),
      'RTCM 1005': () => (baseM ? encodeBasePosition(baseM) : []),
      'RTCM 1074': () => correctionMessage(timeMs, 1074),
      'RTCM 1077': () => correctionMessage(timeMs),
    };
    const wanted = Object.entries(outputs).filter(([name]) => this.settings.sends(name as OutputName));
    const sentences = this.epochs % SENTENCE_EVERY_EPOCHS === 0 ? [noticeSentence()] : [];
    this.send(joinBytes([...wanted.flatMap(([, make]) => make()), ...sentences]));
    this.epochs++;
  }

  private setting(key: number): number {
    return this.settings.get(key);
  }

  private basePosition(antennaM: Triple): Triple | undefined {
    const mode = this.setting(KEYS.baseMode);
    if (mode === BaseMode.fixed)
      return triple((c) => joinMetres(this.setting(BASE_CM_KEYS[c]), this.setting(BASE_REST_KEYS[c])));
    if (mode === BaseMode.off) return undefined;
    // Like a real survey, each one ends a metre or so from the last.
    const random = new Random(seedOf('survey', this.nowMs));
    this.survey ??= { startMs: this.nowMs, resultM: triple((c) => antennaM[c] + SURVEY_ERROR_M * random.normal()) };
    return this.nowMs - this.survey.startMs >= this.setting(KEYS.surveySeconds) * SECOND_MS
      ? this.survey.resultM
      : undefined;
  }

  private surveyMessage(done: boolean): Uint8Array {
    const seconds = (this.nowMs - (this.survey?.startMs ?? this.nowMs)) / SECOND_MS;
    const progress = this.survey && {
      seconds,
      accuracyTenthMm: SURVEY_ERROR_M * 10_000,
      valid: Number(done),
      active: Number(!done),
    };
    return encode(NAV_SVIN, { towMs: this.nowMs % WEEK_MS, ...progress });
  }

  private hear(frame: Frame): void {
    if (frame.protocol === 'rtcm') {
      if (!this.setting(PROTOCOL_KEYS.usb.rtcmIn)) return;
      this.announcedM = basePositionOf(frame) ?? this.announcedM;
      if (isObservationType(frame.type)) this.correctionsMs.set(frame.type, this.nowMs);
      if (this.settings.sends('RXM-RTCM')) this.send(encode(RXM_RTCM, { messageNumber: frame.type }));
    } else if (frame.type === MON_VER.type) {
      this.answer(versionMessage(this.traits.model ?? 'F9P'));
    } else if (frame.type === SEC_UNIQID.type) {
      const id = seedOf(this.name);
      this.answer(ubxFrame(SEC_UNIQID.type, [1, 0, 0, 0, 0x51, id >> 24, id >> 16, id >> 8, id]));
    }
    const settings = settingsOf(frame);
    if (!settings) return;
    const accepted = this.settings.apply(settings);
    if (this.setting(KEYS.baseMode) !== BaseMode.survey) this.survey = undefined;
    this.answer(encode(accepted ? ACK_ACK : ACK_NAK, { messageClass: frame.type >> 8, messageId: frame.type & 0xff }));
  }

  private answer(bytes: Uint8Array): void {
    if (this.setting(PROTOCOL_KEYS.usb.ubxOut)) this.send(bytes);
  }
}
