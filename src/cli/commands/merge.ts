export function declareMerge(): void {}
