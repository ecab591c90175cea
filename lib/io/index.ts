export { readCall, readPlan } from './call-files.js';
