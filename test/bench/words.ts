export const time = (seconds) => (seconds < 1 ? `${(1000 * seconds).toFixed(0)} ms` : `${seconds.toFixed(1)} s`);

export const against = (ours, theirs) => `${(theirs / ours).toFixed(1)} ×: ${time(ours)} against ${time(theirs)}`;

export const reportTo = (rows) => (work, target, measured, met) => {
  rows.push([work, target, measured, met ? 'yes' : 'NO']);
  console.error(`${work}: ${measured}`);
};
