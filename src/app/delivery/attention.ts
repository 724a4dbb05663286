/** Tells of new alarms beyond the page: a desktop notification and, if wanted, a sound. */
import type { Alarm } from '../../core/alarms/alarm';

const SOUND_KEY = 'stillpoint.sound';

export const soundIsOn = (): boolean => localStorage.getItem(SOUND_KEY) === 'on';

export const switchSound = (on: boolean): void => localStorage.setItem(SOUND_KEY, on ? 'on' : 'off');

export function playAlarmSound(): void {
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { type: 'triangle' });
  [880, 660, 880, 660].forEach((hertz, i) => tone.frequency.setValueAtTime(hertz, i * 0.25));
  tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
  tone.onended = () => void audio.close();
  tone.start();
  tone.stop(1);
}

export function announce(alarms: readonly Alarm[]): void {
  if (alarms.length === 0) return;
  if (soundIsOn() || alarms.some(({ kind }) => kind === 'system')) playAlarmSound();
  if (globalThis.Notification?.permission !== 'granted') return;
  const [{ subject, reason, id }] = alarms;
  const title = alarms.length === 1 ? `Stillpoint alarm: ${subject}` : `Stillpoint: ${alarms.length} new alarms`;
  new Notification(title, { body: `${subject}: ${reason}`, tag: id, requireInteraction: true }).onclick = () =>
    window.focus();
}
