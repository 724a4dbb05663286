import fc from 'fast-check';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { frameAround, offsetMm, placeOf } from '../../../../src/core/model/frame';
import { ecefFromGeographic, geographicFromEcef } from '../../../../src/core/basics/geodesy';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const place = fc.tuple(between(-89, 89), between(-179, 179), between(-400, 9000));
const toEcef = proj4('EPSG:4326', '+proj=geocent +datum=WGS84').forward;

test('ECEF agrees with proj4, there and back', () => {
  const check = ([latitude, longitude, height]) => {
    const ecef = toEcef([longitude, latitude, height]);
    ecefFromGeographic([latitude, longitude, height]).forEach((value, c) => expect(value).toBeCloseTo(ecef[c], 6));
    const back = geographicFromEcef(ecef);
    expect(back[0]).toBeCloseTo(latitude, 10);
    expect(back[2]).toBeCloseTo(height, 6);
  };
  fc.assert(fc.property(place, check), { seed: 1 });
});

test('a microdegree on the equator is 111.319 mm east and 110.574 mm north', () => {
  const frame = frameAround('geographic', [0, 20, 0]);
  const offset = offsetMm(frame, 'geographic', [1e-6, 20 + 1e-6, 0.005]);
  [111.319, 110.574, 5].forEach((value, c) => expect(offset[c]).toBeCloseTo(value, 2));
  expect(placeOf(frame, offset)[1]).toBeCloseTo(20 + 1e-6, 11);
});
