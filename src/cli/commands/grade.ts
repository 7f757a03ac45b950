export function declareGrade(): void {}
