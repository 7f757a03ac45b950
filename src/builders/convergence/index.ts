export { orderFindings, type ErrorLevel, type OrderClaim } from './order-findings.js';
export { solvedSde, type SolvedSde, type SolvedSdeOptions } from './solved-sde.js';
export { hasStrongOrder, type StrongOrderOptions } from './strong-order.js';
export { hasWeakOrder, type WeakOrderOptions } from './weak-order.js';
