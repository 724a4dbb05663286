const RELEASE_MS = 60_000;

/** Saves a file through the browser. Characters that file systems refuse are taken out of the name. */
export function download(name: string, content: Blob | string, type = 'text/plain'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content], { type }) : content);
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, '_');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_MS);
}
