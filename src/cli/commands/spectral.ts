export function declareSpectral(): void {}
