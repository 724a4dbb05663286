/** What the charts and the report ask for. */
export { reportOf } from './report';
