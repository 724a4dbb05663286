// Types of the module that scripts/build-wasm.js writes. Each binary is in base64.
export const searchBase64: string;
export const kissfftBase64: string;
