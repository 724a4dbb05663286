import { expose } from 'comlink';
import { restoreSite } from '../../store/backupRestore';
import { backUpSite } from './backUp';

const api = { backUpSite, restoreSite };

export type BackupApi = typeof api;

expose(api);
