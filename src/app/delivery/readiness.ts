/** "Ready to be left alone?": what is true now, and what mends each point. Read it where state is tracked. */
import { DESTINATION_KINDS, DESTINATION_NAMES } from '../../core/alarms/destination';
import { waitingIn } from '../../core/alarms/parcels';
import { DAY_MS, HOUR_MS, gpsNow } from '../../core/basics/time';
import { namesText, spanText } from '../../core/basics/words';
import { installation } from '../offline/installation.svelte';
import { route } from '../page/route.svelte';
import { app } from '../site/app.svelte';
import { backUp } from '../storage/backUp';
import { backupSchedule } from '../storage/backupSchedule.svelte';
import { foldersInUse } from '../storage/folderAccess.svelte';
import { room } from '../storage/room.svelte';
import { courier } from './courier.svelte';
import { destinations } from './destinations.svelte';
import { heartbeat } from './heartbeat.svelte';
import { notifications } from './notifications.svelte';
import { sound } from './sound.svelte';

export interface Check {
  title: string;
  ready: boolean;
  text: string;
  mend?: { label: string; run(): unknown };
}

type Finding = Omit<Check, 'title'>;

/** Takes the user to a field of the destinations' form. */
type Show = (field: 'ntfy' | 'heartbeat') => void;

const good = (text: string): Finding => ({ ready: true, text });

const bad = (text: string, label?: string, run?: () => unknown): Finding => ({
  ready: false,
  text,
  mend: label && run ? { label, run } : undefined,
});

const ago = (sinceMs: number): string => `${spanText(Math.max(0, sinceMs))} ago`;

function data(): Finding {
  if (app.site?.simulated) return bad('This site is simulated, and sends no messages.');
  const { working } = heartbeat;
  if (working.some(({ id }) => id === app.site?.id))
    return good(
      `Data of ${namesText(
        working.map(({ name }) => name),
        3,
      )} is arriving and being judged.`,
    );
  if (app.site && app.live.feeds(app.site.id)) return bad('Live data is overdue, or has not been judged yet.');
  return bad('No receiver or watched folder is feeding this site.', 'Choose a source', () => route.go('data'));
}

function destination(show: Show): Finding {
  const kinds = DESTINATION_KINDS.filter((kind) => destinations.value[kind]?.gets.alarms !== undefined);
  if (kinds.length === 0) return bad('Alarms stay on this screen.', 'Add a destination', () => show('ntfy'));
  const stuck = waitingIn(courier.messages).find(({ failures }) => failures > 0);
  if (stuck)
    return bad(`${DESTINATION_NAMES[stuck.destination]}: ${stuck.note}`, 'Send again', () => courier.retryNow());
  const untested = kinds.find((kind) => destinations.value[kind]?.testedMs === undefined);
  if (untested) {
    const tests = courier.messages.filter((each) => each.destination === untested && each.content.state === 'test');
    const fault = tests.at(-1)?.note;
    const text = `${DESTINATION_NAMES[untested]} has not passed a test. ${fault ?? ''}`;
    return bad(text, 'Send a test', () => courier.test(untested));
  }
  const passed = kinds.map(
    (kind) => `${DESTINATION_NAMES[kind]} ${ago(gpsNow() - (destinations.value[kind]?.testedMs ?? 0))}`,
  );
  return good(`Tested: ${passed.join(', ')}.`);
}

function beats(show: Show): Finding {
  const { ways, working } = heartbeat;
  if (ways.length === 0)
    return bad('If this computer stops, nobody is told.', 'Set up a heartbeat', () => show('heartbeat'));
  const fault = ways.find(({ beat }) => beat?.fault)?.beat?.fault;
  if (fault) return bad(fault, 'Check the heartbeat', () => show('heartbeat'));
  const lastAt = Math.max(...ways.map(({ beat }) => beat?.triedAt ?? 0));
  if (working.length === 0 || lastAt === 0) return bad('It is set up, and beats only while live data is being judged.');
  return good(`The last beat was ${ago(Date.now() - lastAt)}.`);
}

function folders(): Finding {
  const used = foldersInUse();
  const lost = used.find((access) => access.lost);
  if (lost) return bad(lost.problem, 'Allow access', () => lost.regain());
  if (used.length === 0) return good('No folder is in use.');
  const names = used.map(({ folder }) => folder?.name).join(', ');
  return good(`Granted for ${names}. It lasts only if you chose “Allow on every visit”, which a page cannot see.`);
}

function storage(): Finding {
  if (!navigator.storage) return bad('It needs an HTTPS address or localhost.');
  if (room.estimate?.persisted) return good('The browser deletes nothing unless you tell it to.');
  const advice = room.declined ? ' It has declined. Install Stillpoint or allow its notifications, and ask again.' : '';
  return bad(`The browser may delete your sites when the disk runs low.${advice}`, 'Ask the browser', () =>
    room.askToPersist(),
  );
}

function backup(): Finding {
  const { site } = app;
  const { schedule, failure, lastMs } = backupSchedule;
  const ageMs = gpsNow() - lastMs[site?.id ?? ''];
  const last = Number.isNaN(ageMs) ? 'This site has never been backed up.' : `The last one was made ${ago(ageMs)}.`;
  if (schedule) {
    const fine = !failure && ageMs < (schedule.everyHours + 2) * HOUR_MS;
    return fine ? good(last) : bad(failure ?? last, 'Back up now', () => backupSchedule.run(true));
  }
  if ('showDirectoryPicker' in window)
    return bad(`${last} None is scheduled.`, 'Schedule backups', () => backupSchedule.choose());
  return ageMs < DAY_MS ? good(last) : bad(last, 'Back up now', () => site && backUp(site));
}

function audible(): Finding {
  if (!sound.on) return bad('Alarms make no sound.', 'Switch the sound on', () => sound.switch(true));
  if (!sound.unlocked) return bad('The browser is mute until the page is clicked.', 'Play it once', () => sound.play());
  return good('It is unlocked until the page is next loaded.');
}

function notified(): Finding {
  const { permission } = notifications;
  if (permission === 'granted') return good('An alarm shows on this computer’s desktop.');
  if (permission === 'default')
    return bad('An alarm shows only in this tab.', 'Allow notifications', () => notifications.ask());
  return bad(
    permission ? 'They are blocked. Allow them in the browser’s settings for this page.' : 'This browser has none.',
  );
}

function installed(): Finding {
  if (installation.installed) return good('It runs in its own window, which the browser does not discard.');
  const text = 'The browser may discard a tab to save memory.';
  if (installation.offer) return bad(text, 'Install', () => installation.install());
  return bad(`${text} Install Stillpoint from the browser’s menu, and use that window.`);
}

export const checks = (show: Show): Check[] =>
  Object.entries({
    'Live data': data(),
    'A tested destination': destination(show),
    Heartbeat: beats(show),
    'Folder access': folders(),
    Backup: backup(),
    'Persistent storage': storage(),
    Sound: audible(),
    Notifications: notified(),
    Installed: installed(),
  }).map(([title, finding]) => ({ title, ...finding }));

/** Asks again for what the browser does not announce. */
export async function lookAgain(): Promise<void> {
  notifications.look();
  heartbeat.look();
  await Promise.all([
    room.measure(),
    backupSchedule.load(),
    ...foldersInUse().map((access) => access.check(access.folder)),
  ]);
}
