import { serveJobs } from '../../storage/serve-jobs';
import { Sql } from '../../storage/sql';
import { MaintenanceJobs } from './jobs';

serveJobs((databaseFile: string) => new MaintenanceJobs(new Sql(databaseFile)));
