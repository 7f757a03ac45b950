export function declareInit(): void {}
