/** Three epochs in each known layout, made for these tests. The antenna moves 2 mm east from each epoch to the next. */
import { linesOf } from './support';

const three = (row) => [0, 1, 2].map(row);
const east = (i, from = 0) => (from + 0.002 * i).toFixed(5);

/** On the equator at Greenwich, X is up, Y is east and Z is north. */
const pboTail = (i, referenceM = 0) =>
  `6378237.00011 ${east(i, 0.00013)} 10000.00017 0.004 0.001 0.002 0.1 0.1 0.1 0.0904355 0.0000000 107.9 0.00021 ${east(i, referenceM)} 0.00031 0.00200 0.00100 0.00400 0.1 0.1 0.1`;
const PBO_NAMES = 'X Y Z Sx Sy Sz Rxy Rxz Ryz NLat Elong Height dN dE dU Sn Se Su Rne Rnu Reu';
const PBO_TOP = [
  'Format Version: 1.1.1',
  '4-character ID: DAM1',
  'XYZ Reference position : 6378237.0 0.0 10000.0 (IGS20)',
  'End Field Description',
];
export const ginan = (day, referenceM) =>
  linesOf(
    PBO_TOP,
    `*YYYY-MM-DDTHH:MM:SS.SSS YYYY.YYYYYYYYY ${PBO_NAMES} soln`,
    three((i) => ` 2021-03-${day}T23:0${i}:00.000 2021.200000000 ${pboTail(i, referenceM)} ginan`),
  );
export const pboCsv = (shiftMm) =>
  linesOf(
    'PBO Station Position Time Series.',
    '4-character ID, DAM1',
    `Offset from source file, 0.00 mm North, ${shiftMm} mm East, 0.00 mm Vertical`,
    'Reference position, 40.5 North Latitude, -110.25 East Longitude, 1200.5 meters elevation',
    'Date, North (mm), East (mm), Vertical (mm), North Std. Deviation (mm), East Std. Deviation (mm), Vertical Std. Deviation (mm), Quality,',
    three((i) => `2021-03-1${4 + i},0.00, ${(2 * i + shiftMm).toFixed(2)}, 0.00, 2.00, 1.00, 4.00, final,`),
  );
/** 0.002 m in degrees of longitude at 60° north. */
const longitude = (i) => (9.25 + i * 3.584e-8).toFixed(11);
const nglDay = (i) => `DAM1 21MAR1${4 + i} ${(2021.1985 + i / 365.25).toFixed(4)} ${59_287 + i} 2149 ${i}`;
const NGL_TAIL = '0.0083 0.001000 0.002000 0.004000 0.1 -0.1 0.1';
const TRACK_END = 'RMS # Atm +- Fract DOY Epoch #BF NotF';
const trackNeu = (unit, scale) =>
  linesOf(
    `* YY  MM DD HR MIN     Sec dNorth +- dEast +- dHeight +- ${TRACK_END}  Rho_UA`,
    `*   ${`(${unit})  `.repeat(6)} (mm) DD (mm) (mm)`,
    three(
      (i) =>
        ` 2021  3 14 23  ${i}   0.000000 ${[5.1231, 0.002, 7.0001 + 0.002 * i, 0.001, 1.2341, 0.004].map((m) => (m * scale).toFixed(4)).join(' ')} 4.1 12 0.00 0.00 73.958 ${i} 14 1 K ******`,
    ),
  );
const DAY = { start: '2021-03-14T00:00:00', stepS: 86_400 };
const MINUTE = { start: '2021-03-14T23:00:00', stepS: 60 };
const S = [1, 2, 4];

export const LAYOUTS = [
  {
    name: 'a.tenv3',
    format: 'NGL tenv3',
    ...DAY,
    station: 'DAM1',
    s: S,
    ppp: true,
    // The whole metres change in the last row, and the fraction with them.
    text: linesOf(
      'site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m) _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu',
      three(
        (i) =>
          `${nglDay(i)} -110.2 ${['-310 -0.003', '-310 -0.001', '-309 -0.999'][i]}010 4484000 0.123451 1200 0.543211 ${NGL_TAIL}`,
      ),
    ),
  },
  {
    name: 'a.tenv',
    format: 'NGL tenv',
    ...DAY,
    station: 'DAM1',
    s: S,
    ppp: true,
    text: linesOf(three((i) => `${nglDay(i)} ${east(i)} 0.000000 0.000000 ${NGL_TAIL}`)),
  },
  {
    name: 'a.kenv',
    format: 'NGL kenv',
    ...MINUTE,
    station: 'DAM1',
    s: S,
    ppp: true,
    text: linesOf(
      'site sec-J2000 __MJD year mm dd doy s-day ___e-ref(m) ___n-ref(m) ___v-ref(m) _e-mean(m) _n-mean(m) _v-mean(m) sig_e(m) sig_n(m) sig_v(m)',
      three(
        (i) =>
          `DAM1 ${669_034_800 + 60 * i} 59287 2021  3 14  73 ${82_800 + 60 * i} ${east(i, 0.1)} 0.20001 0.30001 0.0 0.0 0.0 0.00100 0.00200 0.00400`,
      ),
    ),
  },
  {
    name: 'a.series',
    format: 'JPL series',
    start: '2021-03-14T11:57:30',
    stepS: 86_400,
    s: S,
    ppp: true,
    text: linesOf(
      three(
        (i) =>
          `${(2021.19848 + i / 365.25).toFixed(8)} ${east(i, 0.1)} 0.200001 0.300001 0.001 0.002 0.004 0.1 0.1 0.1 ${668_995_050 + 86_400 * i}.00 2021  3 ${14 + i} 11 57 30`,
      ),
    ),
  },
  {
    name: 'pbo.pos',
    format: 'PBO pos',
    start: '2021-03-14T11:59:00',
    stepS: 86_400,
    station: 'DAM1',
    s: S,
    text: linesOf(
      PBO_TOP,
      `*YYYYMMDD HHMMSS JJJJJ.JJJJ ${PBO_NAMES} Soln`,
      three((i) => ` 2021031${4 + i} 115900 ${59_287 + i}.4993 ${pboTail(i)} final`),
    ),
  },
  { name: 'ginan.POS', format: 'Ginan POS', ...MINUTE, station: 'DAM1', s: S, ppp: true, text: ginan(14, 0) },
  { name: 'pbo.csv', format: 'PBO CSV', ...DAY, station: 'DAM1', s: S, text: pboCsv(0) },
  {
    name: 'kin_2021073_dam1',
    format: 'PRIDE PPP-AR',
    ...MINUTE,
    station: 'dam1',
    ppp: true,
    missing: 1,
    text: linesOf(
      'dam1                                                        STATION',
      '2021  3 14 23  0  0.00                                      OBS FIRST EPOCH',
      '                                                            END OF HEADER',
      '* Mjd       Sod               X             Y             Z         Latitude        Longitude        Height            Nsat/GREC2C3J   PDOP',
      '59287  82740.00 *  3155000.1234 513000.1234 5500000.1234 60.00001000000 9.25001000000 90.1234 3 03 00 00 00 00 00 9.90',
      three(
        (i) =>
          `59287  ${82_800 + 60 * i}.00    3155000.1234 513000.1234 5500000.1234 60.00000000001 ${longitude(i)} 80.1234 9 09 00 00 00 00 00 1.90`,
      ),
    ),
  },
  {
    name: 'kin_2021073',
    format: 'PRIDE PPP-AR',
    ...MINUTE,
    station: 'dam1',
    ppp: true,
    text: linesOf(
      'Kinematic Trajectory          dam1                          COMMENT',
      '    60.00                                                   INTERVAL',
      '                                                            END OF HEADER',
      three((i) => `59287 ${82_800 + 60 * i}.00    6378237.001 ${(0.001 + 0.002 * i).toFixed(3)} 10000.001`),
    ),
  },
  { name: 'TRAK073.NEU.dam1.LC', format: 'GAMIT TRACK', ...MINUTE, s: S, text: trackNeu('m', 1) },
  { name: 'TRAK073.DHU.dam1.LC', format: 'GAMIT TRACK', ...MINUTE, s: S, text: trackNeu('mm', 1000) },
  {
    name: 'TRAK073.GEOD.dam1.LC',
    format: 'GAMIT TRACK',
    ...MINUTE,
    s: S,
    text: linesOf(
      `*YY  DOY        Seconds        Latitude     Longitude      Height   SigN  SigE  SigH ${TRACK_END}`,
      '*                                (deg)       (deg)          (m)     (cm)  (cm)  (cm)  (mm)  DD    (mm)     (mm)',
      three(
        (i) =>
          ` 2021 73 ${['82800.000000', '82859.999999', '82920.000000'][i]} 60.000000001 ${longitude(i)} 80.1234 0.2 0.1 0.4 4.1 12 0.00 0.00 73.958 ${i} 14 0 K`,
      ),
    ),
  },
  {
    name: 'csrs.csv',
    format: 'CSRS-PPP CSV',
    start: '2021-03-14T23:00:00',
    stepS: 1,
    ppp: true,
    text: linesOf(
      'latitude_decimal_degree,longitude_decimal_degree,ellipsoidal_height_m,decimal_hour,day_of_year,year,rcvr_clk_ns',
      three((i) => `60.000000001,${longitude(i)},80.1234,${(23 + i / 3600).toFixed(5)},73,2021,12.5`),
    ),
  },
  {
    name: 'baseline_log.csv',
    format: 'Swift baseline log',
    ...MINUTE,
    s: [10, 10, 20],
    missing: 1,
    text: linesOf(
      'pc_time,gps_time,tow(sec),north(meters),east(meters),down(meters),h_accuracy(meters),v_accuracy(meters),distance(meters),num_sats,flags,num_hypothesis',
      '2021-03-14 23:58:40.5,,82740.000,0.0000,0.0000,0.0000,0.0000,0.0000,0.0000,0,0,0',
      three(
        (i) =>
          `2021-03-14 23:59:4${i}.5,2021-03-14 23:0${i}:0.000000,${82_800 + 60 * i}.000,3.1231,${east(i, 4)},-1.2341,0.0100,0.0200,5.2,9,4,0`,
      ),
    ),
  },
  {
    name: 'Coor_2021073_a-b.txt',
    format: 'Net_Diff',
    ...MINUTE,
    text: linesOf(
      `  orbit file: ${'\0'.repeat(120)}`,
      'Epoch  GPST(yyyymmddhhmmss)   N Error/m   E Error/m   U Error/m Pos Error/m   Q    PDOP',
      '++Coordinate====',
      three((i) => `  ${i + 1}  2021   3  14  23   ${i}  0.0  0.0011 ${east(i)} 0.0021 0.0031   1    1.50`),
    ),
  },
];

const stamp = (i) => `2021-03-14T23:0${i}:00`;

/** The stations L and R of the same three epochs. R stands 10 m east of L. */
export const SEVERAL = {
  'long.csv': linesOf(
    'point,gpst,e_m,n_m,u_m',
    three((i) => [`L,${stamp(i)},${east(i, 1)},2.0001,3.0001`, `R,${stamp(i)},${east(i, 11)},2.0001,3.0001`]).flat(),
  ),
  'sorted.csv': linesOf(
    'site;Punkt;gpst;e_m;n_m;u_m',
    [
      ['L', 1],
      ['R', 11],
    ].flatMap(([name, from]) => three((i) => `Dam;${name};${stamp(i)};${east(i, from)};2.0001;3.0001`)),
  ),
  'wide.csv': linesOf(
    'gpst,L_east_m,L_north_m,L_up_m,R_east_m,R_north_m,R_up_m',
    three((i) => `${stamp(i)},${east(i, 1)},2.0001,3.0001,${east(i, 11)},2.0001,3.0001`),
  ),
  'by-axis.csv': linesOf(
    'gpst,dE L [m],dE R [m],dN R [m],dN L [m],dH L [m],dH R [m],air_c,water level',
    three((i) => `${stamp(i)},${east(i, 1)},${east(i, 11)},2.0001,2.0001,3.0001,3.0001,8.5,611.2`),
  ),
  'two-lines.csv': linesOf(
    ',L,,,R,,',
    'gpst,East (m),North (m),Up (m),East (m),North (m),Up (m)',
    three((i) => `${stamp(i)},${east(i, 1)},2.0001,3.0001,${east(i, 11)},2.0001,3.0001`),
  ),
};
