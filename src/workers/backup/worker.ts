import { expose } from 'comlink';
import { restoreSite } from '../../store/backupRestore';
import { backUpSite, backUpToFolder } from './backUp';

const api = { backUpSite, backUpToFolder, restoreSite };

export type BackupApi = typeof api;

expose(api);
