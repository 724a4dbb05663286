/** The alarm's sound. A page is mute until someone has clicked or typed in it, as after a restart with nobody there. */

const SOUND_KEY = 'stillpoint.sound';
const TONES_HZ = [880, 660, 880, 660];
const TONE_SECONDS = 0.25;

class Sound {
  on = $state(localStorage.getItem(SOUND_KEY) === 'on');
  /** Whether the browser lets this page play. */
  unlocked = $state(false);
  /** An alarm came while the page was mute. */
  missed = $state(false);
  #audio: AudioContext | undefined;

  constructor() {
    if (this.on) this.#open();
    const unlock = (): void => void ((this.on || this.missed) && !this.unlocked && this.#open());
    for (const type of ['click', 'keydown']) addEventListener(type, unlock, { capture: true });
  }

  switch(on: boolean): void {
    this.on = on;
    localStorage.setItem(SOUND_KEY, on ? 'on' : 'off');
    if (on) this.play();
  }

  /** On a mute page it plays at the first click. */
  play(): void {
    const audio = this.#open();
    this.missed = audio.state !== 'running';
    if (this.missed) return;
    const tone = new OscillatorNode(audio, { type: 'triangle' });
    TONES_HZ.forEach((hertz, i) => tone.frequency.setValueAtTime(hertz, audio.currentTime + i * TONE_SECONDS));
    const gain = tone.connect(new GainNode(audio, { gain: 0.3 }));
    gain.connect(audio.destination);
    tone.onended = () => gain.disconnect();
    tone.start();
    tone.stop(audio.currentTime + TONES_HZ.length * TONE_SECONDS);
  }

  #open(): AudioContext {
    const audio = (this.#audio ??= new AudioContext());
    this.unlocked = audio.state === 'running';
    audio.onstatechange = () => {
      this.unlocked = audio.state === 'running';
      if (this.unlocked && this.missed) this.play();
    };
    if (!this.unlocked) audio.resume().catch(() => undefined);
    return audio;
  }
}

export const sound = new Sound();
