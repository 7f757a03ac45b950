export { lcgPeriod, type LcgPeriod } from './period.js';
export { spectralTest, type SpectralDimension, type Spectrum } from './spectral.js';
