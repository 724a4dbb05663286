import { kissfftBase64, searchBase64 } from '#wasm';
import createKiss from 'kissfft-wasm/lib/kissfft.js';
import { Fft } from './fft';
import type { SineFitter } from './fitter';
import { SimdFitter, type SearchExports } from './simdFitter';

export interface Kernels {
  fft: Fft;
  fitter: SineFitter;
}

const decode = (base64: string): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

async function instantiate(): Promise<Kernels> {
  // kissfft-wasm's own loader fails on Node 20, so its Emscripten module is given the binary directly.
  const [kiss, search] = await Promise.all([
    createKiss({ wasmBinary: decode(kissfftBase64) }),
    WebAssembly.instantiate(decode(searchBase64)),
  ]);
  return { fft: new Fft(kiss), fitter: new SimdFitter(search.instance.exports as unknown as SearchExports) };
}

let kernels: Promise<Kernels> | undefined;

export const loadKernels = (): Promise<Kernels> => (kernels ??= instantiate());
