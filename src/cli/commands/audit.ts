export function declareAudit(): void {}
