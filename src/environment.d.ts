/** The version in package.json, put in by the build. */
declare const __APP_VERSION__: string;
/** A digest of the numerical code, put in by the build. */
declare const __NUMERICS__: string;

declare module 'kissfft-wasm/lib/kissfft.js' {
  export interface KissModule {
    HEAPF32: Float32Array;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _kiss_fft_alloc(length: number, inverse: number, memory: 0, size: 0): number;
    _kiss_fft(plan: number, input: number, output: number): void;
    _kiss_fftr_alloc(length: number, inverse: number, memory: 0, size: 0): number;
    _kiss_fftr(plan: number, input: number, output: number): void;
    _kiss_fftri(plan: number, input: number, output: number): void;
  }
  export default function createModule(options: { wasmBinary: Uint8Array }): Promise<KissModule>;
}
