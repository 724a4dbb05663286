/** The permission for a folder, which Chrome takes back at a restart, and after 16 hours in the background. */
import { app } from '../site/app.svelte';

interface Use {
  /** The subject of its alarm. */
  title: string;
  mode: FileSystemPermissionMode;
  /** What does not happen without access. */
  consequence: string;
  button: string;
}

let all = $state.raw<FolderAccess[]>([]);

/** The folders that are in use. */
export const foldersInUse = (): FolderAccess[] => all.filter(({ folder }) => folder);

export class FolderAccess {
  folder = $state.raw<FileSystemDirectoryHandle>();
  lost = $state(false);
  #siteIds: string[] = [];
  #alarmed: boolean | undefined;

  constructor(
    readonly use: Use,
    private readonly onRegained: () => unknown,
  ) {
    all = [...all, this];
  }

  get problem(): string {
    return `The browser needs a click to use the folder ${this.folder?.name} again. ${this.use.consequence}`;
  }

  /** Whether it can be used now. If not, the sites have an alarm until it can. Without a folder, that ends too. */
  async check(folder: FileSystemDirectoryHandle | undefined, siteIds = this.#siteIds): Promise<boolean> {
    const { title, mode } = this.use;
    this.folder = folder;
    const lost = folder !== undefined && (await folder.queryPermission({ mode })) !== 'granted';
    if (this.folder !== folder) return false;
    this.lost = lost;
    if (lost === this.#alarmed && `${siteIds}` === `${this.#siteIds}`) return !lost;
    [this.#alarmed, this.#siteIds] = [lost, siteIds];
    const cause = { kind: 'system', subject: title, condition: 'folder access' } as const;
    for (const { id } of app.sites.filter(({ id }) => siteIds.includes(id)))
      await (lost ? app.raiseAlarm({ ...cause, reason: this.problem }, id) : app.returnAlarm(cause, id));
    return !lost;
  }

  /** Needs a click. */
  async regain(): Promise<void> {
    await this.folder?.requestPermission({ mode: this.use.mode });
    if (await this.check(this.folder)) await this.onRegained();
  }
}
