export function declareFit(): void {}
