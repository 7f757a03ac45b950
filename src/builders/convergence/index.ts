export { orderFindings, type ErrorLevel, type OrderClaim } from './order-findings.js';
export { solvedSde, type SolvedSde, type SolvedSdeOptions } from './solved-sde.js';
export { strongOrder, type StrongOrderOptions } from './strong-order.js';
export { weakOrder, type WeakOrderOptions } from './weak-order.js';
