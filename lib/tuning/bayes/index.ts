export { planFeatures, type PlanFeatures } from './plan-features.js';
